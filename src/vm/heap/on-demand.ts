import * as collector from "./collector.js";
export const loadCollector = () => collector;
