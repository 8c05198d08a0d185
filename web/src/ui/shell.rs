//! The frame of a page: the masthead and `main`.

use yew::prelude::*;

use crate::{browser, router::PAGES};

#[derive(Properties, PartialEq)]
pub struct ShellProps {
    /// The first part of the page's route, for the navigation.
    pub section: &'static str,
    /// For the browser's tab.
    pub title: AttrValue,
    /// Of `main`. `page` is a centred column.
    #[prop_or("page".into())]
    pub class: Classes,
    /// Buttons at the right of the masthead.
    #[prop_or_default]
    pub actions: Html,
    pub children: Html,
}

/// Tells the styles outside the app which section is open. A `:has()` could find out, but searches the page at every
/// step.
fn mark_root(section: Option<&str>) {
    if let Some(root) = browser::document().document_element() {
        let _ = match section {
            Some(section) => root.set_attribute("data-section", section),
            None => root.remove_attribute("data-section"),
        };
    }
}

#[component]
pub fn Shell(props: &ShellProps) -> Html {
    use_effect_with(props.title.clone(), |title| {
        browser::document().set_title(&format!("{title} · Mutex Lab"))
    });
    use_effect_with(props.section, |section| {
        mark_root(Some(section));
        || mark_root(None)
    });
    let links = PAGES.iter().filter_map(|page| {
        let current = (page.section == props.section).then_some("page");
        let name = page.in_navigation?;
        Some(html! { <a href={format!("#/{}", page.section)} aria-current={current}>{ name }</a> })
    });
    html! {
        <>
            <header class="masthead">
                <a class="brand" href="#/play">{ "Mutex Lab" }</a>
                <nav>{ links.collect::<Html>() }</nav>
                <div class="row push">{ props.actions.clone() }</div>
            </header>
            <main class={props.class.clone()}>{ props.children.clone() }</main>
        </>
    }
}
