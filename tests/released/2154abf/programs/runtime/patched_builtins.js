const list = [1, , 3];
const use = () => [Math.floor(1.5), [].push(0), "a".charCodeAt(0), list[1], [...list].length].join();
console.log(use(), use()); // => 1,1,97,,3 1,1,97,,3
Math.floor = () => "floor";
const push = Array.prototype.push;
Array.prototype.push = () => "push";
String.prototype.charCodeAt = () => "code";
const patched = use();
Array.prototype.push = push;
console.log(patched); // => floor,push,code,,3

const values = Array.prototype[Symbol.iterator];
Array.prototype[Symbol.iterator] = function* () { yield "only"; };
const spread = [...list];
Array.prototype[Symbol.iterator] = values;
console.log(spread); // => [ 'only' ]

Object.prototype[1] = "inherited";
const seen = [list[1], [0][1], list.slice().hasOwnProperty(1), list.indexOf("inherited"), [...list].join()];
delete Object.prototype[1];
console.log(seen); // => [ 'inherited', 'inherited', true, 1, '1,inherited,3' ]
const later = [3, 1, 2].map((x) => x * 2).concat([9]).sort();
later.push(later.shift());
console.log(later, later.length, list[1]); // => [ 4, 6, 9, 2 ] 4 undefined
