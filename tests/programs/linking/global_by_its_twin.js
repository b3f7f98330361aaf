console.log(Number.parseFloat("1.5x") + Number.parseInt("2x"));   // => 3.5
