@sealed class A {}
using file = open();
import("./" + name);
