const A = {1, 2};
const B = A union A;
function f(n : Integer) {}
foreach (x in A) console.log(x);
include tools;
