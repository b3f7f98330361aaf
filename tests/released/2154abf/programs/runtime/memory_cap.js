// heavy
// env: AJS_MAX_MEMORY=64M
// What small objects have left free can be used for a large list.
function small() {
  let chain = null;
  for (let i = 0; i < 5e5; i++) chain = { i, next: chain };
  return chain;
}
const kept = [];
function churn() { for (let i = 0; i < 2e6; i++) kept[i % 2] = [i]; }
const large = () => new Array(4e6).fill(1).length;
const chain = small();
for (let round = 0; round < 2; round++) {
  churn();
  console.log(large(), chain.i);
}
// => 4000000 499999
// => 4000000 499999
