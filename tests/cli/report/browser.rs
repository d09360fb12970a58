//! Drives a headless Chromium by the DevTools protocol, over a pipe.

use crate::support::Scratch;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use std::{env, fs, thread};

const TIME_LIMIT: Duration = Duration::from_secs(120);
const FLAGS: [&str; 9] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--window-size=1240,900",
];

pub struct Browser {
    process: Child,
    messages: Receiver<Value>,
    session: Value,
    calls: u64,
    events: Vec<Value>,
    pub scratch: Scratch,
}

impl Browser {
    /// Starts the program that `FZOWL_CHROMIUM` names, which `scripts/test` looks for on the path.
    pub fn start() -> Self {
        let program = env::var("FZOWL_CHROMIUM").expect("FZOWL_CHROMIUM must name a Chromium");
        let scratch = Scratch::new();
        // Chromium refuses to start its sandbox as root.
        let is_root = fs::metadata(scratch.path("")).unwrap().uid() == 0;
        let log = scratch.file("log", "");
        let mut process = Command::new("sh")
            .args(["-c", r#"exec "$@" 3<&0 4>&1 </dev/null >&2"#, "sh", &program])
            .args(FLAGS)
            .args(is_root.then_some("--no-sandbox"))
            .arg(format!("--user-data-dir={}", scratch.path("profile")))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(fs::File::create(log).unwrap())
            .spawn()
            .unwrap();
        let (sender, messages) = channel();
        let output = BufReader::new(process.stdout.take().unwrap());
        thread::spawn(move || {
            let mut texts = output.split(0).map_while(Result::ok);
            texts.try_for_each(|text| sender.send(serde_json::from_slice(&text).unwrap()))
        });
        let (session, events) = (Value::Null, Vec::new());
        let mut browser = Self { process, messages, session, calls: 0, events, scratch };
        let target =
            &browser.call("Target.createTarget", json!({"url": "about:blank"}))["targetId"];
        let attach = json!({"targetId": target, "flatten": true});
        browser.session = browser.call("Target.attachToTarget", attach)["sessionId"].take();
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}));
        }
        browser.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}));
        browser
    }

    fn receive(&mut self) -> Value {
        self.messages.recv_timeout(TIME_LIMIT).unwrap_or_else(|error| {
            let log = fs::read_to_string(self.scratch.path("log")).unwrap();
            panic!("Chromium does not answer ({error}):\n{log}")
        })
    }

    #[track_caller]
    fn call(&mut self, method: &str, parameters: Value) -> Value {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if !self.session.is_null() {
            request["sessionId"] = self.session.clone();
        }
        // If Chromium has ended, `receive` says why.
        let _ = self.process.stdin.as_ref().unwrap().write_all(format!("{request}\0").as_bytes());
        loop {
            let mut message = self.receive();
            if message["id"] == self.calls {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
            self.events.push(message);
        }
    }

    /// Opens a file, and waits until its script has run.
    pub fn open(&mut self, path: &str) {
        self.events.clear();
        self.call("Page.navigate", json!({"url": format!("file://{path}")}));
        self.wait_until("location.protocol === 'file:' && document.readyState === 'complete'");
    }

    #[track_caller]
    pub fn evaluate(&mut self, script: &str) -> Value {
        let request = json!({"expression": script, "returnByValue": true, "awaitPromise": true});
        let mut answer = self.call("Runtime.evaluate", request);
        assert!(answer["exceptionDetails"].is_null(), "{script}: {answer}");
        answer["result"]["value"].take()
    }

    #[track_caller]
    pub fn wait_until(&mut self, condition: &str) {
        let mut tries = 0..TIME_LIMIT.as_millis() / 20;
        while self.evaluate(condition) != true {
            assert!(tries.next().is_some(), "{condition} never came true");
            thread::sleep(Duration::from_millis(20));
        }
    }

    /// The text of each visible element that a selector finds, with single spaces.
    #[track_caller]
    pub fn texts(&mut self, selector: &str) -> Vec<String> {
        let script = format!(
            r"[...document.querySelectorAll({})].filter((it) => it.checkVisibility())
                .map((it) => (it.innerText ?? it.textContent).replace(/\s+/g, ' ').trim())",
            json!(selector)
        );
        serde_json::from_value(self.evaluate(&script)).unwrap()
    }

    /// Presses keys, each given as a character or by its name.
    pub fn press(&mut self, keys: &[&str]) {
        for &key in keys {
            let (code, text) = match key {
                "Tab" => (9, ""),
                "Enter" => (13, "\r"),
                _ if key.chars().count() == 1 => (0, key),
                _ => (0, ""),
            };
            for kind in ["keyDown", "keyUp"] {
                let event =
                    json!({"type": kind, "key": key, "text": text, "windowsVirtualKeyCode": code});
                self.call("Input.dispatchKeyEvent", event);
            }
        }
    }

    /// Presses Tab until the focus is on an element that a selector finds.
    #[track_caller]
    pub fn tab_to(&mut self, selector: &str) {
        let is_there = format!("document.activeElement.matches({})", json!(selector));
        let found = (0..100).any(|_| {
            self.press(&["Tab"]);
            self.evaluate(&is_there) == true
        });
        assert!(found, "Tab does not reach {selector}");
    }

    pub fn type_text(&mut self, text: &str) {
        self.call("Input.insertText", json!({"text": text}));
    }

    /// Asserts that the page has logged nothing, thrown nothing, and requested only itself.
    #[track_caller]
    pub fn assert_silent(&mut self) {
        self.evaluate("new Promise(requestAnimationFrame)");
        let of = |method: &'static str| self.events.iter().filter(move |it| it["method"] == method);
        let noise = ["Log.entryAdded", "Runtime.consoleAPICalled", "Runtime.exceptionThrown"];
        assert_eq!(noise.into_iter().flat_map(of).next(), None);
        let urls = of("Network.requestWillBeSent").map(|it| &it["params"]["request"]["url"]);
        let urls: Vec<_> = urls.filter_map(Value::as_str).filter(|&url| url != "data:,").collect();
        assert!(matches!(urls[..], [url] if url.starts_with("file:")), "{urls:?}");
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium shuts down when its pipe closes, which `wait` sees to.
        if thread::panicking() {
            let _ = self.process.kill();
        }
        let _ = self.process.wait();
    }
}
