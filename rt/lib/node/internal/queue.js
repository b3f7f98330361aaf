// An asynchronous iterator over values that events bring.

const DONE = () => ({value: undefined, done: true});

module.exports = class Queue {
    #values = [];
    #taken = 0;
    // The `next` calls that wait, each as `{resolve, reject}`.
    #waiting = [];
    #isOpen = true;
    #failure = null;
    #stop;
    #demand;

    // `stop` is called once no more values are wanted, and `demand` whenever one is waited for.
    constructor(stop, demand) {
        this.#stop = stop;
        this.#demand = demand;
    }

    get size() {
        "use speed";
        return this.#values.length - this.#taken;
    }

    push(value) {
        "use speed";
        if (this.#waiting.length > 0) this.#waiting.shift().resolve({value, done: false});
        else this.#values.push(value);
    }

    end() {
        if (!this.#isOpen) return;
        this.#isOpen = false;
        this.#stop();
        for (const {resolve} of this.#waiting.splice(0)) resolve(DONE());
    }

    fail(error) {
        if (this.#waiting.length > 0) this.#waiting.shift().reject(error);
        else this.#failure = {error};
        this.end();
    }

    next() {
        "use speed";
        if (this.#taken < this.#values.length) {
            const value = this.#values[this.#taken++];
            if (this.#taken === this.#values.length) this.#forget();
            return Promise.resolve({value, done: false});
        }
        if (this.#failure !== null) {
            const {error} = this.#failure;
            this.#failure = null;
            return Promise.reject(error);
        }
        if (!this.#isOpen) return Promise.resolve(DONE());
        return new Promise((resolve, reject) => {
            this.#waiting.push({resolve, reject});
            this.#demand?.();
        });
    }

    return() {
        this.#forget();
        this.end();
        return Promise.resolve(DONE());
    }

    [Symbol.asyncIterator]() {
        return this;
    }

    #forget() {
        this.#values = [];
        this.#taken = 0;
    }
};
