import * as methodHandles from "./method-handles.js";
export const loadMethodHandles = () => methodHandles;
