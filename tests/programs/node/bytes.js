// `Buffer`, and the other ways between text and bytes.
const {StringDecoder} = require("string_decoder");
const show = (...values) => console.log(values.map(it => Buffer.isBuffer(it) ? it.inspect() : JSON.stringify(it)).join(" "));
function fails(...acts) {
    show(...acts.map(act => {
        try { return act(); } catch (error) { return error.code; }
    }));
}

const text = Buffer.from("aé€😀\ud800");
show(text, ...["hex", "base64", "base64url", "latin1", "ascii", "utf16le"].map(name => escape(text.toString(name))));
show(Buffer.from("YW Jj\nZA==ZA", "base64"), Buffer.from("1a2g3", "hex"), Buffer.from("a€", "ucs2"), Buffer.from("€", "binary"));
show(Buffer.from([257, -1, "3"]), Buffer.from(new Uint16Array([258])), Buffer.from(new Uint16Array([258]).buffer, 1), Buffer.from(text.toJSON()).equals(text));
show(Buffer.alloc(5, "ab"), Buffer.alloc(3, 257), Buffer.alloc(4).fill("ff", 1, 3, "hex"), Buffer.concat([text, Uint8Array.of(1)], 2), Buffer.alloc(52).inspect().slice(-20));
show(text.toString("utf8", 1, 5), text.slice(-3, -1), text.map(byte => byte & 1).subarray(0, 2), Buffer.byteLength("é😀"), Buffer.byteLength("YQ==", "base64"));
show(text instanceof Uint8Array, text.constructor === Buffer, Buffer.isBuffer(new Uint8Array(1)), globalThis.Buffer === require("buffer").Buffer, typeof global.atob);

const word = Buffer.from("banana"), room = Buffer.alloc(4);
show(word.indexOf("an"), word.indexOf("an", 2), word.lastIndexOf("an"), word.lastIndexOf(97, -2), word.includes("x"), word.indexOf("", 99));
show(room.write("a€€"), room.write("€", 2), room, word.copy(room, 1, 4), Buffer.compare(word, room), word.compare(room, 1, 3, 4));

word.slice(2).swap16();
show(`${word}`);

const numbers = Buffer.alloc(8);
show(numbers.writeInt16BE(-2), numbers.writeUInt32LE(0xdeadbeef, 2), numbers, numbers.readInt32LE(2), numbers.readUint16BE(), numbers.readIntBE(0, 6));
show(numbers.writeDoubleBE(1.5), numbers.readFloatBE(), `${numbers.readBigUInt64BE()}`, numbers.writeBigInt64LE(-2n), numbers.readUIntLE(0, 3));
fails(() => numbers.readInt32LE(5), () => numbers.writeUInt8(256), () => numbers.readInt8(0.5), () => room.readDoubleLE(),
    () => Buffer.from(5), () => Buffer.alloc(-1), () => Buffer.from("", "utf7"), () => Buffer.concat(["a"]), () => room.fill("zz", "hex"));

for (const name of ["utf8", "utf16le", "base64"]) {
    const decoder = new StringDecoder(name), bytes = Buffer.from("é😀", name === "utf8" ? name : "utf16le");
    show([[0, 1], [1, 4], [4, 6]].map(range => decoder.write(bytes.subarray(...range))), decoder.end(Buffer.of(0xe2)));
}

const encoder = new TextEncoder(), decoder = new TextDecoder();
show([...encoder.encode("é")], encoder.encodeInto("a😀b", new Uint8Array(4)), decoder.decode(Uint8Array.of(0xef, 0xbb, 0xbf, 65, 0xff)));
show(decoder.decode(Uint8Array.of(0xc3), {stream: true}), decoder.decode(Uint8Array.of(0xa9).buffer), new TextDecoder("utf-16be").decode(Uint8Array.of(0x20, 0xac, 1)));
fails(() => btoa("é!"), () => atob(" 6S E "), () => btoa("€"), () => atob("a"), () => new TextDecoder("klingon"),
    () => new TextDecoder("utf-8", {fatal: true}).decode(Uint8Array.of(0xff)));

// => <Buffer 61 c3 a9 e2 82 ac f0 9f 98 80 ef bf bd> "61c3a9e282acf09f9880efbfbd" "YcOp4oKs8J+YgO+/vQ%3D%3D" "YcOp4oKs8J-YgO-_vQ" "a%C3%A9%E2%82%AC%F0%9F%98%80%EF%BF%BD" "aC%29b%02%2Cp%1F%18%00o%3F%3D" "%uC361%uE2A9%uAC82%u9FF0%u8098%uBFEF"
// => <Buffer 61 62 63 64> <Buffer 1a> <Buffer 61 00 ac 20> <Buffer ac>
// => <Buffer 01 ff 03> <Buffer 02> <Buffer 01> true
// => <Buffer 61 62 61 62 61> <Buffer 01 01 01> <Buffer 00 ff ff 00> <Buffer 61 c3> "00 ... 2 more bytes>"
// => "é�" <Buffer ef bf> <Buffer 01 01> 6 1
// => true true false true "function"
// => 1 3 3 3 false 6
// => 4 0 <Buffer 61 6e 61 ac> 2 1 0
// => "baanan"
// => 2 6 <Buffer ff fe ef be ad de 00 00> -559038737 65534 -4567683618
// => 8 1.9375 "4609434218613702656" 8 16777214
// => "ERR_OUT_OF_RANGE" "ERR_OUT_OF_RANGE" "ERR_OUT_OF_RANGE" "ERR_BUFFER_OUT_OF_BOUNDS" "ERR_INVALID_ARG_TYPE" "ERR_OUT_OF_RANGE" "ERR_UNKNOWN_ENCODING" "ERR_INVALID_ARG_TYPE" "ERR_INVALID_ARG_VALUE"
// => ["","é","😀"] "�"
// => ["","é","😀"] ""
// => ["","6QA9","2ADe"] "4g=="
// => [195,169] {"read":1,"written":1} "A�"
// => "" "é" "€�"
// => "6SE=" "é!" 5 5 "ERR_ENCODING_NOT_SUPPORTED" "ERR_ENCODING_INVALID_ENCODED_DATA"
