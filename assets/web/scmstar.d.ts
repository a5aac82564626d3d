// What the scripts beside this use of scmstar.js, which wasm-bindgen writes.

export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
export function initSync(options: { module: WebAssembly.Module }): { memory: WebAssembly.Memory };
export function startPage(): void;
export function serve(order: Uint8Array): void;
