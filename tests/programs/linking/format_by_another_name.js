const printers = [console.log];
printers[0]("%d!", "7");   // => 7!
