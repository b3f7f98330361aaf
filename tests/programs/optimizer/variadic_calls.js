// A direct call of a function with a rest parameter sees the arguments that it was given.
class Node {
    constructor(label, next = "end") {
        this.label = label;
        this.next = next;
        this.count = arguments.length;
    }
}
class Leaf extends Node {}
class Bud extends Leaf {}
const tail = (first, ...others) => others;

const seen = [];
for (let i = 0; i < 2; i++) {
    seen.push(Object.values(new Leaf()), Object.values(new Bud(i, 1, 2)), tail(), tail(1, i, 3));
    Object.setPrototypeOf(Leaf, class { constructor(...all) { this.all = all.length; } });
}
console.log(JSON.stringify(seen));
// => [[null,"end",0],[0,1,3],[],[0,3],[0],[3],[],[1,3]]

// One site reads a field that lies elsewhere in each class, and in what has no static shape.
class Edge { constructor(next) { this.next = next; } }
const mixed = [new Node(1, "a"), new Edge("b"), JSON.parse('{"next": "c"}'), 5, "text"];
let text = "";
for (const item of mixed) text += item.next ?? "-";
for (const item of mixed.slice(0, 3)) item.next += "!";
console.log(text, mixed.map(item => item.next).join()); // => abc-- a!,b!,c!,,

const lengths = [];
for (let i = 0; i < 3; i++) {
    lengths.push(new Array(2).length, 0 in new Array(2));
    globalThis.Array = class { length = 9; };
}
console.log(lengths.join()); // => 2,false,9,false,9,false
