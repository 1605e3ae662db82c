//! The page on which results are saved to a USB drive.

use super::DriveRequest;
use crate::core::desk::view::{Row, View};
use crate::core::desk::{Context, Move, Page};
use crate::core::export::{Export, ExportFormat};
use crate::core::instrument::InstrumentId;

#[derive(Clone, Debug, PartialEq)]
pub struct ExportForm {
    pub export: Export,
    /// The code and name of the one patient that it is for.
    pub patient: Option<String>,
    /// Those that have results.
    pub instruments: Vec<InstrumentId>,
}

impl ExportForm {
    fn changed(&self, change: impl FnOnce(&mut Export)) -> Move {
        let mut form = self.clone();
        change(&mut form.export);
        Move::Become(Page::Export(Box::new(form)))
    }

    pub(in crate::core::desk) fn view(&self, context: &Context) -> View {
        let subtitle = self.patient.clone().unwrap_or_else(|| context.text("export-everyone"));
        let mut view = View { subtitle, ..View::titled(context.text("export-title"), Vec::new()) };
        if self.instruments.is_empty() {
            view.rows.push(context.info("export-nothing"));
            return view;
        }
        let export = &self.export;
        let format = |format: &ExportFormat| {
            let choose = self.changed(|export| export.format = *format);
            context.control(&format!("export-{format}"), choose).selected(*format == export.format)
        };
        let names = context.link("export-names", self.changed(|export| export.names = !export.names));
        view.rows = vec![
            Row::choice(context.text(&format!("export-{}-hint", export.format)), ExportFormat::ALL.iter().map(format)),
            names.detail(context.text("export-names-hint")).tick_box(export.names),
            context.consent_box(export.consented, self.changed(|export| export.consented = !export.consented)),
            Row::heading(context.text("questionnaire")),
        ];
        if export.format == ExportFormat::Fhir {
            let toggle = self.changed(|export| export.loadable = !export.loadable);
            view.rows.insert(1, context.link("export-loadable", toggle).tick_box(export.loadable));
        }
        for id in [None].into_iter().chain(self.instruments.iter().map(Some)) {
            let choose = self.changed(|export| export.instrument = id.cloned());
            let link = match id {
                Some(id) => Row::link(format!("instrument-{id}"), context.name_of(id), choose),
                None => context.link("export-all", choose),
            };
            view.rows.push(link.tick_box(id == export.instrument.as_ref()));
        }
        let save = DriveRequest::Export(Export { excel: Some(context.language), ..export.clone() }).ask();
        view.actions.push(context.control("export-save", save).icon("usb").primary());
        view
    }
}
