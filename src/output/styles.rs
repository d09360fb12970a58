//! Colours for a terminal.

use anstyle::{AnsiColor, Style};

/// The styles of text, which are all plain unless this holds `true`.
#[derive(Clone, Copy)]
pub(crate) struct Styles(pub bool);

impl Styles {
    fn pick(self, style: Style) -> Style {
        if self.0 { style } else { Style::new() }
    }

    pub fn paint(self, style: Style, text: &str) -> String {
        format!("{style}{text}{style:#}", style = self.pick(style))
    }

    pub fn heading(self) -> Style {
        self.pick(Style::new().bold())
    }

    pub fn dim(self, text: &str) -> String {
        self.paint(Style::new().dimmed(), text)
    }

    pub fn degree(self, text: &str) -> String {
        self.paint(AnsiColor::Cyan.on_default(), text)
    }
}
