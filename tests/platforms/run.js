// Runs the WebAssembly program that the argument names. A trap ends this process with an error.

const fs = require("node:fs");

const print = (start, length) => process.stdout.write(Buffer.from(program.memory.buffer.slice(start, start + length)));
const compiled = new WebAssembly.Module(fs.readFileSync(process.argv[2]));
const program = new WebAssembly.Instance(compiled, { host: { print } }).exports;
process.exitCode = program.main(0, 0);
