// Products between 2^50 and 2^53 are exact, and those beyond are rounded as doubles are.
function limbs(a, b, carry) {
    const results = [];
    for (let turn = 0; turn < 2; turn++) {
        const sum = (a | 0) * (b | 0) + carry + turn;
        results.push(sum, sum & 0x3ffffff, (sum / 0x4000000) | 0, sum % 1000, sum - a * b, sum === a * b);
    }
    return results.join(" ");
}
const top = 2 ** 26 - 1;
const cases = [[3, 4, 5], [top, top, top], [-top, top, -1], [2 ** 27, 2 ** 26, -1], [-(2 ** 27), 2 ** 26, -1], [94906267, 94906267, 1], [0, -top, 0]];
for (const [a, b, carry] of cases) console.log(limbs(a, b, carry));
// => 17 17 0 17 5 false 18 18 0 18 6 false
// => 4503599560261632 0 67108863 632 67108863 false 4503599560261633 1 67108863 633 67108864 false
// => -4503599493152770 67108862 -67108862 -770 -1 false -4503599493152769 67108863 -67108862 -769 0 true
// => 9007199254740991 67108863 134217727 991 -1 false 9007199254740992 0 134217728 992 0 true
// => -9007199254740992 0 -134217728 -992 0 true -9007199254740991 1 -134217727 -991 1 false
// => 9007199515875288 59807704 134217731 288 0 true 9007199515875288 59807704 134217731 288 0 true
// => 0 0 0 0 0 true 1 1 0 1 1 false
