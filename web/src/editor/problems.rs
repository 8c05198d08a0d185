//! What the compiler says about a text, each with the way to its place and to its mend.

use mutexlab_lang::{Diagnostic, Error, Settings, Span, compile};
use yew::prelude::*;

use super::{area::Area, lines::Severity};
use crate::ui::pieces::{button, slot, text, with_code};

pub struct Problems {
    pub text: AttrValue,
    pub error: Option<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl Problems {
    pub fn of(text: &AttrValue, settings: &Settings) -> Problems {
        let (error, warnings) = match compile(text, settings) {
            Ok(program) => (None, program.warnings),
            Err(Error::Text(error)) => (Some(error), Vec::new()),
            Err(Error::Settings(_)) if *settings != Settings::default() => {
                return Problems::of(text, &Settings::default());
            }
            Err(Error::Settings(message)) => {
                let span = Span::default();
                (Some(Diagnostic { span, line: 1, column: 1, message, hint: None, fix: None }), Vec::new())
            }
        };
        Problems { text: text.clone(), error, warnings }
    }

    pub fn underlines(&self) -> Vec<(Span, Severity)> {
        self.all().map(|(diagnostic, severity)| (diagnostic.span, severity)).collect()
    }

    pub fn view(&self, area: &Area, meanwhile: Option<&str>) -> Html {
        self.all().map(|(diagnostic, severity)| self.message(diagnostic, severity, area, meanwhile)).collect()
    }

    fn all(&self) -> impl Iterator<Item = (&Diagnostic, Severity)> {
        let warnings = self.warnings.iter().map(|warning| (warning, Severity::Warning));
        warnings.chain(self.error.iter().map(|error| (error, Severity::Error)))
    }

    fn message(&self, about: &Diagnostic, severity: Severity, area: &Area, meanwhile: Option<&str>) -> Html {
        let (class, word, meanwhile) = match severity {
            Severity::Error => ("notice bad", "Error", meanwhile),
            Severity::Warning => ("notice", "Warning", None),
        };
        let (target, span) = (area.clone(), about.span);
        let place =
            button("place", &format!("{word} on line {}", about.line), (move |_| target.go_to(span)).into());
        let mend = about.fix.as_ref().map(|fix| {
            let (area, text, mend) = (area.clone(), self.text.clone(), fix.clone());
            let onclick = move |_| area.mend(&text, &mend);
            html! { <button class="button small primary" {onclick}><span>{ with_code(&fix.label) }</span></button> }
        });
        html! {
            <div {class}>
                <p>{ place }{ ": " }{ with_code(&about.message) }</p>
                { slot(about.hint.as_ref().map(|hint| html! { <p>{ with_code(hint) }</p> })) }
                { mend }
                { slot(meanwhile.map(|words| text("p", "small", words))) }
            </div>
        }
    }
}
