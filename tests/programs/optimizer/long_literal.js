// A long literal's constants come from a table, and each evaluation makes a list of its own.
const make = x => [
    0, 1, -0, 0.5, NaN, 2 ** 53, true, null, undefined, "text", x, {x}, [x], x + "!", , 15,
    16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, x * 2,
];
const [first, second] = [3, 4].map(make);
first[1] = "changed";
for (const list of [first, second]) console.log(JSON.stringify(list), Object.is(list[2], -0), 14 in list);
const table = [
    -9, -2, 5, 12, -4, 3, 10, -6, 1, 8, -8, -1, 6, 13, -3, 4, 11, -5, 2, 9, -7, 0, 7, -9, -2, 5, 12, -4,
    3, 10, -6, 1, 8, -8, -1, 6, 13, -3, 4, 11, -5, 2, 9, -7, 0, 7, -9, -2, 5, 12, -4, 3, 10, -6, 1, 8,
    -8, -1, 6, 13, -3, 4, 11, -5, 2, 9, -7, 0, 7, -9, -2, 5, 12, -4, 3, 10, -6, 1, 8, -8, first.length,
    -0.5,
];
console.log(table.length, table.reduce((sum, x, i) => sum + x * i));
// => [0,"changed",0,0.5,null,9007199254740992,true,null,null,"text",3,{"x":3},[3],"3!",null,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,6] true false
// => [0,1,0,0.5,null,9007199254740992,true,null,null,"text",4,{"x":4},[4],"4!",null,15,16,17,18,19,20,21,22,23,24,25,26,27,28,29,30,31,32,33,8] true false
// => 82 8538.5
