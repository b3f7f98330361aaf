// The worker in which `compiler.wasm` runs.
import { type Bytes, decodeText, encodeText } from "../base/bytes.ts";
import { messageOf } from "../base/errors.ts";
import type { Answer, Question } from "./protocol.ts";

interface Exports extends WebAssembly.Exports {
    readonly memory: WebAssembly.Memory;
    reserve(length: number): number;
    load_runtime(): void;
    answer(): void;
    reply_address(): number;
    reply_length(): number;
    program_address(): number;
    program_length(): number;
}

let instance: Exports | null = null;

/** Any call may grow the memory, so a view is good only until the next one. */
function view(compiler: Exports, address: number, length: number): Bytes {
    return new Uint8Array(compiler.memory.buffer, address >>> 0, length >>> 0);
}

function giveInput(compiler: Exports, input: Bytes): void {
    view(compiler, compiler.reserve(input.length), input.length).set(input);
}

function answer(question: Question): Answer<unknown> {
    instance ??= new WebAssembly.Instance(question.compiler).exports as Exports;
    if (question.runtime !== null) {
        giveInput(instance, question.runtime);
        instance.load_runtime();
    }
    giveInput(instance, encodeText(JSON.stringify(question.request)));
    instance.answer();
    const reply = decodeText(view(instance, instance.reply_address(), instance.reply_length()));
    const program = view(instance, instance.program_address(), instance.program_length());
    return {
        kind: "replied",
        reply: JSON.parse(reply),
        module: program.length > 0 ? new WebAssembly.Module(program) : null,
        memoryBytes: instance.memory.buffer.byteLength,
    };
}

function explanationOf(error: unknown): string {
    const cause = messageOf(error);
    if (/stack|recursion/i.test(cause)) {
        return "The compiler ran out of stack: the program nests too deeply for this browser.";
    }
    if (error instanceof WebAssembly.CompileError) {
        return `This browser refused the compiled program (${cause}).`;
    }
    return `The compiler crashed on this program (${cause}).`;
}

addEventListener("message", ({ data }: MessageEvent<Question>) => {
    try {
        postMessage(answer(data));
    } catch (error) {
        postMessage({ kind: "failed", message: explanationOf(error) } satisfies Answer<unknown>);
    }
});
