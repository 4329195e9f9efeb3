// HotSpot judges the expectations themselves. D8's DEX tells a fault of the VM from one of dx.
import { findPrograms } from "../../conformance/programs.js";
import { describePrograms } from "../../conformance/suite.js";

const programs = findPrograms("java");
describePrograms("hotspot", programs);
describePrograms("d8", programs);
