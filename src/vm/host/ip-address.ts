// IP addresses between bytes and text (RFC 4291, section 2.2).

const MAPPED_PREFIX = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xff, 0xff];

function parseIPv4(text: string): number[] | undefined {
  const bytes = /^\d{1,3}(\.\d{1,3}){3}$/.test(text) ? text.split(".").map(Number) : undefined;
  return bytes?.every((byte) => byte <= 0xff) ? bytes : undefined;
}

function parseGroup(group: string): number[] {
  if (!/^[\da-f]{1,4}$/i.test(group)) return parseIPv4(group) ?? [NaN];
  const value = parseInt(group, 16);
  return [value >> 8, value & 0xff];
}

function parseIPv6(text: string): number[] | undefined {
  const halves = text.split("::").map((half) => (half === "" ? [] : half.split(":").flatMap(parseGroup)));
  const missing = 16 - halves.flat().length;
  if (halves.flat().includes(NaN) || halves.length > 2 || (halves.length === 1 ? missing !== 0 : missing <= 0)) {
    return undefined;
  }
  return [...halves[0], ...new Array<number>(missing).fill(0), ...(halves[1] ?? [])];
}

/** Four or sixteen bytes. An IPv4 address in IPv6's dress gives four, and a zone is dropped. */
export function parseAddress(text: string): Uint8Array | undefined {
  const bytes = text.includes(":") ? parseIPv6(text.replace(/%.*/, "")) : parseIPv4(text);
  if (bytes === undefined) return undefined;
  return Uint8Array.from(MAPPED_PREFIX.every((byte, i) => bytes[i] === byte) ? bytes.slice(12) : bytes);
}

export function formatAddress(bytes: Uint8Array): string {
  if (bytes.length === 4) return bytes.join(".");
  return Array.from({ length: 8 }, (_, i) => ((bytes[2 * i] << 8) | bytes[2 * i + 1]).toString(16)).join(":");
}
