const root = typeof global === "object" && global.Object === Object && global;
class Reader {
    read() { return root === globalThis; }
    async *lines({ from }) { for await (const line of from) yield await line; }
}
module.exports = { Reader, later: async (value) => await value };
