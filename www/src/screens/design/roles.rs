//! What each column of a table is. The engine proposes, and the user decides.

use stardisc::internal::{ColumnRole, SheetExt};
use stardisc::plan::Spec;

use super::planner::Planner;
use super::settings::{self, CONFIRMED, ROLES, Task};
use super::source::Source;
use crate::runs::form::Form;
use crate::ui::dom::{Node, div, el, text};
use crate::ui::format;
use crate::ui::widgets::{button, disclosure, select};

const CELLS_SHOWN: usize = 4;
const WORDS: [(ColumnRole, &str); 4] = [
    (ColumnRole::Factor, "Factor"),
    (ColumnRole::Result, "Result"),
    (ColumnRole::Label, "Label"),
    (ColumnRole::Ignored, "Ignored"),
];

impl Planner {
    fn roles(&self, source: &Source) -> Vec<ColumnRole> {
        settings::roles(&self.form, source, self.typed().specs.iter().map(Spec::name))
    }

    /// The factors whose columns the table lacks.
    fn unmatched(&self, source: &Source) -> Vec<String> {
        let names = self.typed().specs.into_iter().map(|spec| spec.name().to_string());
        names.filter(|name| source.sheet.column(name).is_err()).collect()
    }

    /// New runs get values in the factors' columns, so those must be the user's word and no guess.
    pub(super) fn awaits_roles(&self) -> bool {
        let is_open = |source: &Source| {
            source.sheet.factor_sheet().is_none() || !self.unmatched(source).is_empty()
        };
        self.task == Task::Add
            && !self.form.is_on(CONFIRMED)
            && self.plan().is_none()
            && self.source().is_some_and(|it| is_open(&it))
    }

    /// `choice` is a role, or `=` and the name of a factor that has no column yet.
    fn set_role(&mut self, column: usize, choice: &str) {
        let Some(source) = self.source() else { return };
        if let Some(name) = choice.strip_prefix('=') {
            self.edit(|typed| {
                typed.specs.retain(|spec| source.sheet.column(spec.name()) != Ok(column))
            });
            return self.replace_table(source.with_name(column, name));
        }
        let (Ok(role), mut roles) = (choice.parse(), self.roles(&source)) else { return };
        roles[column] = role;
        self.form.set(ROLES.0.name, String::from_iter(roles.iter().map(|role| &role.name()[..1])));
        self.edit(|typed| {
            typed.specs.retain(|spec| source.sheet.column(spec.name()) != Ok(column));
            typed
                .specs
                .extend((role == ColumnRole::Factor).then(|| Spec::guess(&source.sheet, column)));
        });
    }

    fn role_list(&self, source: &Source) -> Node {
        let unmatched = self.unmatched(source);
        let row = |(column, role): (usize, ColumnRole)| {
            let (name, id) =
                (format::shortened(&source.sheet.label(column)), format!("role-{}", column + 1));
            let cells =
                source.sheet.cells(column).filter(|cell| !cell.is_empty()).take(CELLS_SHOWN);
            let cells = Vec::from_iter(cells.map(|cell| format::shortened(cell.text().trim())));
            let roles = WORDS.map(|(role, word)| (role.to_string(), word.to_string()));
            let matches = unmatched.iter().map(|name| {
                (format!("={name}"), format!("The factor {}", format::shortened(name)))
            });
            let menu = select(role, roles.into_iter().chain(matches))
                .attr("id", &id)
                .attr("aria-label", format!("Role of {name}"));
            div("role")
                .attr("data-role", role)
                .child(text("label", name).attr("for", id))
                .child(
                    text("span", if cells.is_empty() { "empty".into() } else { cells.join(" · ") })
                        .class("hint"),
                )
                .child(menu.on_input(move |this: &mut Self, choice| this.set_role(column, &choice)))
        };
        div("roles").children(self.roles(source).into_iter().enumerate().map(row))
    }

    /// Beside the factors, once they are confirmed or where nothing is written to the table.
    pub(super) fn roles_folder(&self, source: &Source) -> Node {
        let roles = self.roles(source);
        let counts = WORDS.iter().filter_map(|&(role, word)| {
            match roles.iter().filter(|&&it| it == role).count() {
                0 => None,
                count => Some(format!(
                    "{count} {}{}",
                    word.to_lowercase(),
                    if count == 1 || role == ColumnRole::Ignored { "" } else { "s" }
                )),
            }
        });
        let is_open = self.task == Task::Choose && source.sheet.factor_sheet().is_none();
        let folder = disclosure(&format!("Columns: {}", Vec::from_iter(counts).join(", ")));
        div("folders").child(folder.flag("open", is_open).child(self.role_list(source)))
    }

    /// The one step before the first run that would write to the table.
    pub(super) fn roles_question(&self, source: &Source, file: Node) -> Node {
        let unmatched = self.unmatched(source);
        let lost = (!unmatched.is_empty()).then(|| {
            let words = format!("No column is called {}. Pick it from a column’s menu, and its bounds and rules stay.", unmatched.join(" or "));
            text("p", words).class("fault")
        });
        let has_factor = self.roles(source).contains(&ColumnRole::Factor);
        let confirm = button("These roles are right")
            .class("primary")
            .attr("id", CONFIRMED.0.name)
            .flag("disabled", !has_factor);
        let lede = "New runs get values for the factors alone. A result stays empty until you have measured it. These roles are only a guess.";
        el("section")
            .class("card stack roles-question")
            .child(file)
            .child(text("h2", "Which columns did you set?"))
            .child(text("p", lede).class("muted"))
            .child(self.role_list(source))
            .child(lost)
            .child(self.estimates())
            .child(
                div("row")
                    .child(confirm.on_click(|form: &mut Form| form.set(CONFIRMED.0.name, 1)))
                    .children(self.run.history_buttons()),
            )
    }
}
