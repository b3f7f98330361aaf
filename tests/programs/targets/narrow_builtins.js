// Offsets, lengths and indices past 2^32 mean the same where an address has 32 bits.
const WRAP = 2 ** 32;
function show(work) {
    try {
        console.log(work());
    } catch (error) {
        console.log(`${error.name}: ${error.message}`);
    }
}

const buffer = new ArrayBuffer(16), view = new DataView(buffer);
show(() => new Uint8Array(buffer, WRAP));
// => RangeError: The Uint8Array would end at byte 4294967296 of a buffer of 16
show(() => new Uint8Array(buffer, 0, WRAP + 1));
// => RangeError: The Uint8Array would end at byte 4294967297 of a buffer of 16
show(() => new Float64Array(buffer, 0, WRAP / 8));
// => RangeError: The Float64Array would end at byte 4294967296 of a buffer of 16
show(() => new Float64Array(buffer, WRAP + 8, 1));
// => RangeError: The Float64Array would end at byte 4294967312 of a buffer of 16
show(() => new Uint8Array(buffer, WRAP - 1, 2));
// => RangeError: The Uint8Array would end at byte 4294967297 of a buffer of 16
show(() => new DataView(buffer, WRAP + 1));
// => RangeError: The DataView would end at byte 4294967297 of a buffer of 16
show(() => new DataView(buffer, 8, WRAP - 8));
// => RangeError: The DataView would end at byte 4294967296 of a buffer of 16
show(() => view.getUint8(WRAP));
// => RangeError: Offset is outside the bounds of the DataView
show(() => view.setFloat64(WRAP - 4, 1));
// => RangeError: Offset is outside the bounds of the DataView
show(() => new Array(WRAP + 1));
// => RangeError: Invalid array length: it must be an integer from 0 to 4294967295

const sticky = /a/y;
sticky.lastIndex = WRAP;
show(() => [sticky.test("a"), sticky.lastIndex]);
// => [ false, 0 ]
const global = /a/g;
global.lastIndex = WRAP + 1;
show(() => [..."aaa".matchAll(global)].length);
// => 0
let calls = 0;
global.exec = () => calls++ ? null : (global.lastIndex = 2 ** 40, [""]);
show(() => ["a".match(global), global.lastIndex]);
// => [ [ '' ], 1099511627777 ]

show(() => "a".padStart(WRAP + 3));
// => RangeError: Invalid string length: the limit is 536870888
show(() => "ab".repeat(WRAP / 2));
// => RangeError: Invalid string length: the limit is 536870888
show(() => Array.prototype.join.call({length: WRAP + 2}));
// => RangeError: Invalid string length: the limit is 536870888
const long = "x".repeat(2 ** 16);
show(() => new Array(2 ** 16 + 1).fill("").join(long));
// => RangeError: Invalid string length: the limit is 536870888
