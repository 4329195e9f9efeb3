import { readFileSync } from "node:fs";
import { readDexFiles } from "../../../src/api/dex-files.js";
import { nodeZlib } from "../../../src/node/zlib.js";
import { npmFile } from "../../../tools/packages.js";

export const settingsApk = () => npmFile("io.appium.settings", "apks/settings_apk-debug.apk");
export const serverApk = () => npmFile("appium-uiautomator2-server", "apks/appium-uiautomator2-server-v10.6.6.apk");
export const dexFilesOf = (path: string) => readDexFiles(readFileSync(path), path, nodeZlib);
