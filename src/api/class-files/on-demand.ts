import * as classFile from "../../classfile/class-file.js";
import * as converter from "./convert.js";

export const loadClassFileReader = () => classFile;
export const loadConverter = () => converter;
