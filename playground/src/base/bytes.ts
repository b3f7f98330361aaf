export type Bytes = Uint8Array<ArrayBuffer>;

export function encodeText(text: string): Bytes {
    return new TextEncoder().encode(text);
}

export function decodeText(bytes: Bytes): string {
    return new TextDecoder().decode(bytes);
}

export function toBase64(bytes: Bytes): string {
    const pieces: string[] = [];
    // A call takes only so many arguments.
    for (let start = 0; start < bytes.length; start += 0x4000) {
        pieces.push(String.fromCharCode(...bytes.subarray(start, start + 0x4000)));
    }
    return btoa(pieces.join(""));
}

export function fromBase64(text: string): Bytes {
    const characters = atob(text);
    const bytes = new Uint8Array(characters.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
    return bytes;
}

export function joined(pieces: readonly Uint8Array[]): Bytes {
    const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
    let start = 0;
    for (const piece of pieces) {
        whole.set(piece, start);
        start += piece.length;
    }
    return whole;
}

export function areEqual(a: Uint8Array, b: Uint8Array): boolean {
    return a.length === b.length && a.every((byte, i) => byte === b[i]);
}
