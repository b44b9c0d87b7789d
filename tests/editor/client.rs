//! Enough of the Language Server Protocol to put questions to rust-analyzer about one file.

use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;
use std::{env, thread};

use serde_json::{Value, json};

/// The first answer waits for the macros to be built, and for the standard library to be read.
const PATIENCE: Duration = Duration::from_secs(600);

/// The error codes that mean "ask again".
const RETRY: [i64; 2] = [-32801, -32802];

pub struct Editor {
    server: Child,
    messages: Receiver<Value>,
    uri: String,
    /// Numbers both requests and versions of the file.
    counter: u64,
}

impl Editor {
    /// Opens the `src/lib.rs` of the crate in `root`.
    pub fn open(root: &Path) -> Self {
        let program = env::var("RUST_ANALYZER").unwrap_or_else(|_| "rust-analyzer".to_owned());
        let mut server = Command::new(&program)
            .current_dir(root)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap_or_else(|error| panic!("cannot run `{program}`: {error}; set RUST_ANALYZER"));
        let mut output = BufReader::new(server.stdout.take().unwrap());
        let (sender, messages) = mpsc::channel();
        thread::spawn(move || while read(&mut output).is_some_and(|m| sender.send(m).is_ok()) {});
        let folder = format!("file://{}", root.display());
        let mut editor = Self {
            server,
            messages,
            uri: format!("{folder}/src/lib.rs"),
            counter: 0,
        };
        let options = json!({
            "checkOnSave": false,
            "cachePriming": { "enable": false },
            "completion": { "postfix": { "enable": false }, "autoimport": { "enable": false } },
            "diagnostics": { "experimental": { "enable": true } },
        });
        let capabilities = json!({
            "experimental": { "serverStatusNotification": true },
            "textDocument": {
                "diagnostic": {},
                "completion": { "completionItem": { "snippetSupport": true, "labelDetailsSupport": true } },
            },
        });
        editor.request(
            "initialize",
            &json!({ "rootUri": folder, "capabilities": capabilities, "initializationOptions": options }),
        );
        editor.notify("initialized", &json!({}));
        let status = editor.wait_for(|message| message["params"]["quiescent"] == true);
        assert!(status["params"]["health"] != "error", "{status}");
        let file = json!({ "uri": editor.uri, "languageId": "rust", "version": 0, "text": "" });
        editor.notify("textDocument/didOpen", &json!({ "textDocument": file }));
        editor
    }

    /// Replaces the file's text, without saving it.
    pub fn write(&mut self, text: &str) {
        self.counter += 1;
        let file = json!({ "uri": self.uri, "version": self.counter });
        let change = json!({ "textDocument": file, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", &change);
    }

    /// Writes `text`, and asks about the place that `$` marks in it.
    pub fn ask(&mut self, question: &str, text: &str) -> Value {
        let (before, after) = text.split_once('$').expect("a cursor");
        self.write(&format!("{before}{after}"));
        let column = before.rsplit('\n').next().unwrap().len();
        let position = json!({ "line": before.matches('\n').count(), "character": column });
        let place = json!({ "textDocument": { "uri": self.uri }, "position": position });
        self.request(&format!("textDocument/{question}"), &place)
    }

    /// Writes `text`, and gives each error in it as `UNDERLINED TEXT: MESSAGE`.
    pub fn errors(&mut self, text: &str) -> Vec<String> {
        self.write(text);
        let file = json!({ "textDocument": { "uri": self.uri } });
        let report = self.request("textDocument/diagnostic", &file);
        let items = report["items"].as_array().expect("diagnostics").iter();
        let describe = |item: &Value| {
            let number =
                |end: &str, unit: &str| item["range"][end][unit].as_u64().unwrap() as usize;
            let line = text.lines().nth(number("start", "line")).unwrap();
            let underlined = line.get(number("start", "character")..number("end", "character"));
            format!(
                "{}: {}",
                underlined.unwrap_or(line),
                item["message"].as_str().unwrap()
            )
        };
        items
            .filter(|item| item["severity"] == 1)
            .map(describe)
            .collect()
    }

    fn request(&mut self, method: &str, params: &Value) -> Value {
        loop {
            self.counter += 1;
            let id = self.counter;
            self.send(&json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params }));
            let reply = self.wait_for(|message| message["id"] == id && message["method"].is_null());
            match reply["error"]["code"].as_i64() {
                None => return reply["result"].clone(),
                Some(code) => assert!(RETRY.contains(&code), "{method} failed: {reply}"),
            }
        }
    }

    fn notify(&mut self, method: &str, params: &Value) {
        self.send(&json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }

    fn send(&mut self, message: &Value) {
        let (body, input) = (message.to_string(), self.server.stdin.as_mut().unwrap());
        write!(input, "Content-Length: {}\r\n\r\n{body}", body.len()).expect("a running server");
    }

    fn wait_for(&self, is_wanted: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = self.messages.recv_timeout(PATIENCE);
            let message = message.expect("rust-analyzer should answer; is it rustup's shim?");
            if is_wanted(&message) {
                return message;
            }
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn read(output: &mut BufReader<ChildStdout>) -> Option<Value> {
    let mut length = None;
    for line in output.lines() {
        match line.ok()?.split_once(": ") {
            Some(("Content-Length", number)) => length = number.parse().ok(),
            Some(_) => {}
            None => break,
        }
    }
    let mut body = vec![0; length?];
    output.read_exact(&mut body).ok()?;
    serde_json::from_slice(&body).ok()
}
