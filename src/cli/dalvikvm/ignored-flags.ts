// Flags that tune parts which we do not have. They are accepted so that existing scripts run unchanged.
import { flag, type Flag } from "./flag.js";

/** Spellings are split by commas and white space. */
const ignored = (owner: string, spellings: string): Flag => flag(spellings.trim().split(/,\s+/), owner, () => {});

export const IGNORED_FLAGS: readonly Flag[] = [
  ignored(
    "Dalvik's",
    `-Xzygote, -Xdebug, -Xlog-stdio, -Xgenregmap, -Xnogenregmap, -Xgc:<option>, -Xlockprofthreshold:<ms>,
    -Xprofile:<clock>, -XX:HeapGrowthLimit=<size>, -XX:HeapMinFree=<size>, -XX:HeapMaxFree=<size>,
    -XX:HeapTargetUtilization=<ratio>, -XX:LowMemoryMode, -XX:mainThreadStackSize=<size>, -Xincludeselectedop,
    -Xincludeselectedmethod, -Xjitop[:<opcodes>], -Xjitmethod:<names>, -Xjitclass:<names>, -Xjitoffset:<offsets>,
    -Xjitconfig:<file>, -Xjitcodecachesize:<size>, -Xjitblocking, -Xjitcheckcg, -Xjitdumpbin, -Xjitverbose, -Xjitprofile,
    -Xjitdisableopt[:<mask>], -Xjitsuspendpoll`,
  ),
  ignored(
    "ART's",
    `-XXlib:<library>, -Ximage:<file>, -Xbootclasspath-locations:<paths>, -Xcompiler:<file>, -Xcompiler-option <option>,
    -Ximage-compiler-option <option>, -Xrelocate, -Xnorelocate, -Ximage-dex2oat, -Xnoimage-dex2oat, -Xdex2oat,
    -Xnodex2oat, -Xno-dex-file-fallback, -Xno-sig-chain, -Xjitinitialsize:<size>, -Xjitmaxsize:<size>,
    -Xjitwarmupthreshold:<count>, -Xjitosrthreshold:<count>, -Xjitsaveprofilinginfo, -Xhidden-api-policy:<policy>,
    -Xtarget-sdk-version:<level>, -Xfingerprint:<text>, -XX:ParallelGCThreads=<count>, -XX:ConcGCThreads=<count>,
    -XX:BackgroundGC=<collector>, -XX:SlowDebug=<boolean>, -XX:UseTLAB, -XX:IgnoreMaxFootprint`,
  ),
  ignored(
    "HotSpot's",
    `-client, -server, -Xshare:<mode>, -XX:+UseSerialGC, -XX:+UseParallelGC, -XX:+UseG1GC,
    -XX:TieredStopAtLevel=<level>, -XX:-OmitStackTraceInFastThrow, --add-opens <package>, --add-exports <package>,
    --add-modules <modules>`,
  ),
];
