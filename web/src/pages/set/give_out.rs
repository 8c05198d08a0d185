//! The link and the file.

use std::rc::Rc;

use mutexlab_course::Exercise;
use yew::prelude::*;

use crate::{
    browser,
    pages::grade::link_for,
    ui::{
        CopyButton,
        pieces::{button, slot, text},
    },
};

#[derive(Properties, PartialEq)]
pub struct GiveOutProps {
    pub exercise: Rc<Exercise>,
}

#[component]
pub fn GiveOut(GiveOutProps { exercise }: &GiveOutProps) -> Html {
    let site = use_state(String::new);
    let (page, fragment) = (browser::address_with(""), exercise.link().for_copying());
    // The address of a file on the lecturer's computer is no use to a student.
    let is_on_disk = page.starts_with("file:");
    let link = if is_on_disk { web_address(&site) } else { Some(page.clone()) }.map(|page| page + &fragment);
    let save = |label, name: String, media_type: &'static str, contents: String| {
        let save = move |_| drop(browser::download(&name, media_type, contents.as_bytes()));
        button("button", label, save.into())
    };
    let setter = site.setter();
    let oninput = move |event: InputEvent| setter.set(browser::value_of(&event));
    let file_name = page.split('?').next().and_then(|path| path.rsplit('/').next()).unwrap_or_default();
    let id = &exercise.id;
    html! {
        <section class="card stack" aria-label="Give it out">
            { text("h2", "eyebrow", "Give it out") }
            if is_on_disk {
                <p>
                    { "This copy of Mutex Lab is a file on your computer, which a link cannot reach. Give students that \
                       file and this small page, to keep in one folder. The page opens the exercise." }
                </p>
                <div>{ save("Download the page", format!("{id}.html"), "text/html", opener(&[file_name, &fragment].concat())) }</div>
                <label class="field">
                    { "Or say where Mutex Lab is on the web, to get a link" }
                    <input type="text" inputmode="url" placeholder="https://…" value={(*site).clone()} {oninput} />
                </label>
            }
            { slot(link.clone().map(selectable)) }
            <div class="row">
                { link.map(|link| html! { <CopyButton label="Copy link" class="button primary" text={move |()| link.clone()} /> }) }
                { save("Download the TOML file", format!("{id}.toml"), "application/toml", exercise.to_toml()) }
            </div>
            <p class="small">
                <a href={fragment}>{ "Try it as a student" }</a>{ " · " }
                <a href={link_for("grade", exercise).to_string()}>{ "Mark its hand-ins" }</a>
            </p>
            <details>
                <summary>{ "Read the file" }</summary>
                <pre class="plain-listing" tabindex="0" role="group" aria-label="The file">{ exercise.to_toml() }</pre>
            </details>
        </section>
    }
}

fn selectable(link: String) -> Html {
    let select = |event: FocusEvent| event.target_unchecked_into::<web_sys::HtmlTextAreaElement>().select();
    html! { <textarea class="mono" rows="3" readonly=true aria-label="Link for the class" value={link} onfocus={select} /> }
}

fn web_address(typed: &str) -> Option<String> {
    let site = typed.trim().split('#').next().filter(|site| !site.is_empty())?;
    Some(if site.contains("://") { site.into() } else { format!("https://{site}") })
}

/// A page that leads straight to a file beside it.
fn opener(address: &str) -> String {
    let address = format!("./{address}").replace('&', "&amp;").replace('"', "&quot;");
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<title>A Mutex Lab exercise</title>\n\
         <meta http-equiv=\"refresh\" content=\"0; url={address}\">\n<a href=\"{address}\">Open the exercise</a>\n</html>\n"
    )
}
