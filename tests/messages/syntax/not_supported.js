@sealed class A {}
using file = open();
import("./" + name);
await using stream = open();
