//! What `assets/web/host.js` exports. Each is described there.

use js_sys::Uint8Array;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./host.js")]
extern "C" {
    pub fn address() -> String;
    #[wasm_bindgen(js_name = isApple)]
    pub fn is_apple() -> bool;
    #[wasm_bindgen(js_name = setTitle)]
    pub fn set_title(title: &str);
    #[wasm_bindgen(js_name = keepCard)]
    pub fn keep_card(fragment: Option<&str>);
    #[wasm_bindgen(js_name = showCanvas)]
    pub fn show_canvas();
    #[wasm_bindgen(js_name = showFault)]
    pub fn show_fault(cause: &str);
    #[wasm_bindgen(js_name = isProbed)]
    pub fn is_probed() -> bool;
    #[wasm_bindgen(js_name = tellProbe)]
    pub fn tell_probe(report: &str);

    pub async fn pause(milliseconds: f64);

    pub type Errand;
    #[wasm_bindgen(constructor)]
    pub fn new(order: &[u8]) -> Errand;
    #[wasm_bindgen(method, catch)]
    pub fn take(errand: &Errand) -> Result<Option<Vec<u8>>, JsValue>;
    #[wasm_bindgen(method)]
    pub async fn wait(errand: &Errand, milliseconds: f64);
    #[wasm_bindgen(method)]
    pub fn end(errand: &Errand, is_done: bool);
    #[wasm_bindgen(js_name = postReply)]
    pub fn post_reply(reply: &[u8]);
    #[wasm_bindgen(js_name = postFault)]
    pub fn post_fault(cause: &str);

    pub type Delivery;
    #[wasm_bindgen(method, getter)]
    pub fn link(delivery: &Delivery) -> Option<String>;
    #[wasm_bindgen(method, getter)]
    pub fn files(delivery: &Delivery) -> Vec<GivenFile>;
    pub type GivenFile;
    #[wasm_bindgen(method, getter)]
    pub fn name(file: &GivenFile) -> String;
    #[wasm_bindgen(method, getter)]
    pub fn bytes(file: &GivenFile) -> Uint8Array;
    #[wasm_bindgen(method, getter)]
    pub fn refusal(delivery: &Delivery) -> Option<String>;
    #[wasm_bindgen(js_name = nextDelivery)]
    pub async fn next_delivery() -> JsValue;
    #[wasm_bindgen(js_name = chooseFiles)]
    pub async fn choose_files(endings: &str) -> JsValue;
    pub fn download(name: &str, bytes: &[u8]);

    #[wasm_bindgen(js_name = readKept)]
    pub fn read_kept(key: &str) -> Option<String>;
    #[wasm_bindgen(js_name = writeKept)]
    pub fn write_kept(key: &str, text: &str) -> bool;
    #[wasm_bindgen(js_name = removeKept)]
    pub fn remove_kept(key: &str);
    #[wasm_bindgen(js_name = pageName)]
    pub fn page_name() -> String;
    #[wasm_bindgen(js_name = abandonedKeys)]
    pub fn abandoned_keys(prefix: &str) -> Vec<String>;
}
