// Two views of one buffer agree on every machine, in the runtime and in compiled loops.
const buffer = new ArrayBuffer(8);
const bytes = new Uint8Array(buffer), halves = new Int16Array(buffer);
const words = new Uint32Array(buffer), singles = new Float32Array(buffer);
const doubles = new Float64Array(buffer);

words.set([0x01020304, 0xfffe0506]);
console.log(bytes.join(), halves.join()); // => 4,3,2,1,6,5,254,255 772,258,1286,-2
console.log(String(new BigUint64Array(buffer)[0])); // => 18446186647100982020

let exponents = 0, highs = 0, lows = 0, back = 0;
for (let i = 0; i < 100; i++) {
    doubles[0] = 2 ** i;
    exponents += (words[1] >>> 20) - 1023;
    singles[0] = 1;
    highs += halves[1];
    halves[0] = i;
    lows += bytes[0];
    words[0] = 0;
    words[1] = 0x40040000;
    back += doubles[0] + singles[1];
}
console.log(exponents, highs, lows, back); // => 4950 1625600 4950 456.25
