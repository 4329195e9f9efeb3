// The part of java.lang.invoke that is read on demand. Its Java side is in libcore; Handle.java is the place to start.
export { linkCallSite, linkMethodHandleCall, methodHandleConstant, methodTypeConstant } from "./call-sites.js";
export { directMethodHandleNatives, invokeExact } from "./direct-handles.js";
export { hiddenClassNatives } from "./hidden-classes.js";
export { lambdaMetafactoryNatives } from "./lambdas.js";
export { memberResolutionNatives } from "./member-names.js";
