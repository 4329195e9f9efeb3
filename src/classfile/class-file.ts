// The outline of a class file (JVMS 4.1). Attributes stay undecoded ranges of the bytes until somebody wants them.
import { Access } from "../java/access-flags.js";
import { InputError } from "../java/input-error.js";
import { BigEndianReader, s4At } from "./big-endian-reader.js";
import { ConstantPool, checkFieldType, checkMethodDescriptor } from "./constant-pool.js";

const MAGIC = 0xcafebabe;
const OLDEST_VERSION = 45;
const NEWEST_VERSION = 65;
/** From Java 5 on, a class file's major version is this much above its Java release. */
const VERSION_OF_JAVA_0 = 44;

export interface Attribute {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export interface Attributed {
  readonly attributes: readonly Attribute[];
}

export interface Member extends Attributed {
  readonly start: number;
  readonly accessFlags: number;
  readonly name: string;
  readonly descriptor: string;
}

type ClassHead = Pick<ClassFile, "minorVersion" | "majorVersion" | "pool" | "accessFlags" | "type">;

export function isClassFile(bytes: Uint8Array): boolean {
  return s4At(bytes, 0) >>> 0 === MAGIC;
}

export class ClassFile implements Attributed {
  readonly minorVersion: number;
  readonly majorVersion: number;
  readonly pool: ConstantPool;
  readonly accessFlags: number;
  readonly type: string;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  readonly attributes: readonly Attribute[];
  private membersByName: Map<string, Member[]> | undefined;

  constructor(readonly bytes: Uint8Array) {
    const reader = new BigEndianReader(bytes);
    const { pool, accessFlags, type, minorVersion, majorVersion } = ClassFile.readHead(bytes, reader);
    this.minorVersion = minorVersion;
    this.majorVersion = majorVersion;
    this.pool = pool;
    this.accessFlags = accessFlags;
    this.type = type;
    const superclass = pool.optionalType(reader.u2());
    this.superclass = superclass && classType(superclass);
    this.interfaces = reader.list(() => classType(pool.type(reader.u2())));
    this.fields = reader.list(() => this.readMember(reader, checkFieldType));
    this.methods = reader.list(() => this.readMember(reader, checkMethodDescriptor));
    this.attributes = this.readAttributes(reader);
    if (reader.offset !== bytes.length) throw new InputError("extra bytes after the end of the class");
  }

  /** Reads only as far as the class's name. */
  static readHead(bytes: Uint8Array, reader = new BigEndianReader(bytes)): ClassHead {
    if (!isClassFile(bytes)) throw new InputError("not a class file: bad magic number");
    reader.skip(4);
    const minorVersion = reader.u2();
    const majorVersion = reader.u2();
    if (majorVersion < OLDEST_VERSION || majorVersion > NEWEST_VERSION) {
      const remedy = `compile for Java ${NEWEST_VERSION - VERSION_OF_JAVA_0} or older`;
      throw new InputError(`unsupported class file version ${majorVersion}.${minorVersion}; ${remedy}`);
    }
    const pool = new ConstantPool(reader);
    return { minorVersion, majorVersion, pool, accessFlags: reader.u2(), type: classType(pool.type(reader.u2())) };
  }

  get isInterface(): boolean {
    return (this.accessFlags & Access.Interface) !== 0;
  }

  private readMember(reader: BigEndianReader, check: (descriptor: string) => string): Member {
    return {
      start: reader.offset,
      accessFlags: reader.u2(),
      name: this.pool.utf8(reader.u2()),
      descriptor: check(this.pool.utf8(reader.u2())),
      attributes: this.readAttributes(reader),
    };
  }

  readAttributes(reader: BigEndianReader): Attribute[] {
    const attributes: Attribute[] = [];
    for (let count = reader.u2(); count > 0; count--) {
      attributes.push({ name: this.pool.utf8(reader.u2()), start: reader.skip(reader.u4()), end: reader.offset });
    }
    return attributes;
  }

  /** A reader that cannot leave the attribute, and whose offsets are those of the file. */
  open({ start, end }: Attribute): BigEndianReader {
    return new BigEndianReader(this.bytes.subarray(0, end), start);
  }

  attribute(owner: Attributed, name: string): BigEndianReader | undefined {
    for (const attribute of owner.attributes) if (attribute.name === name) return this.open(attribute);
    return undefined;
  }

  /** The field or method that this class itself declares. */
  member(name: string, descriptor: string): Member | undefined {
    if (this.membersByName === undefined) {
      this.membersByName = new Map();
      for (const member of [...this.fields, ...this.methods]) {
        const namesakes = this.membersByName.get(member.name);
        if (namesakes === undefined) this.membersByName.set(member.name, [member]);
        else namesakes.push(member);
      }
    }
    return this.membersByName.get(name)?.find((member) => member.descriptor === descriptor);
  }
}

function classType(type: string): string {
  if (type[0] === "[") throw new InputError(`expected a class, found the array type ${type}`);
  return type;
}
