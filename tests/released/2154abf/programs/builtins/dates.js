const failure = (run) => { try { run(); return "no error"; } catch (error) { return error.name; } };

const leapDay = new Date(Date.UTC(2024, 1, 29, 23, 30, 5, 7));
console.log(leapDay.toISOString(), leapDay.toUTCString(), leapDay.getUTCDay(), leapDay.getTime());
// => 2024-02-29T23:30:05.007Z Thu, 29 Feb 2024 23:30:05 GMT 4 1709249405007
console.log(new Date(-1).toISOString(), new Date(8.64e15).toISOString(), new Date(Date.UTC(-1, 0)).toISOString());
// => 1969-12-31T23:59:59.999Z +275760-09-13T00:00:00.000Z -000001-01-01T00:00:00.000Z
console.log(new Date(Date.UTC(1900, 1, 29)).toJSON(), new Date(Date.UTC(99, -13, 0)).toJSON(), new Date(8.64e15 + 1).toJSON());
// => 1900-03-01T00:00:00.000Z 1997-11-30T00:00:00.000Z null
const instants = ["2024", "2024-02", "2024-02-29T12:00Z", "2024-02-29T24:00:00.5678+01:30", "+012024-02-29T12:00:00.5-0130"];
console.log(instants.map(Date.parse).join());
// => 1704067200000,1706745600000,1709208000000,NaN,317278733400500
const written = ["Thu, 29 Feb 2024 12:00:00 GMT", "February 29, 2024 1:05 PM EST", "2/29/2024 00:00 UTC+1 (x)"];
console.log(written.map(Date.parse).join()); // => 1709208000000,1709229900000,1709161200000
console.log(["", "soon", "2024-13-01", "2024-02-29T25:00Z", "-000000-01-01T00:00:00Z"].map(Date.parse).join());
// => NaN,NaN,NaN,NaN,NaN

const changed = new Date(leapDay);
console.log(changed.setUTCFullYear(2025), changed.setUTCHours(48, 1), changed.setUTCMonth(NaN), changed.setUTCDate(1));
// => 1740871805007 1740960065007 NaN NaN
console.log(String(changed), failure(() => changed.toISOString()), changed.setUTCFullYear(2000), leapDay - changed);
// => Invalid Date RangeError 946684800000 762564605007

// Local time survives a round trip in any zone.
const local = new Date(2024, 6, 14, 9, 5, 30);
console.log(local.toDateString(), local.getHours(), local.getDay(), local.toLocaleDateString());
// => Sun Jul 14 2024 9 0 7/14/2024
console.log([String(local), "2024-07-14T09:05:30", local.toUTCString()].map((text) => Date.parse(text) - local).join());
// => 0,0,0
console.log(Date.UTC(2024, 6, 14, 9, 5, 30) + local.getTimezoneOffset() * 60000 - local, typeof Date(), typeof (local + 1));
// => 0 string string
