//! The open files and the settings, and what a change to either sets off.

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

use jlandxml_lint_rules::Message;
use jlandxml_model::Language;
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::notification::{LogMessage, PublishDiagnostics, ShowMessage};
use tower_lsp::lsp_types::*;

use super::editor::Editor;
use super::output::Output;
use super::revision::Revision;
use super::setup::{Options, SECTION, Setup};
use super::uri::{self, FileKey};
use super::{diagnostics, notice};

/// Few editors watch files, and none watches above its workspace, so we look for ourselves.
const CONFIGURATION_POLL: Duration = Duration::from_secs(1);

pub struct Session {
    /// For requests. Await them in a task of their own: tower-lsp panics if a reply finds no one waiting.
    pub client: Client,
    pub output: Output,
    editor: OnceLock<Editor>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    files: BTreeMap<FileKey, Arc<Revision>>,
    options: Arc<Options>,
    last_panic: Option<Message>,
    /// Files that are not open and have findings on show.
    checked_on_disk: BTreeMap<FileKey, Url>,
}

impl Session {
    pub fn new(client: Client, output: Output) -> Arc<Self> {
        Arc::new(Self {
            client,
            output,
            editor: OnceLock::new(),
            state: Mutex::default(),
        })
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn greet(&self, initialize: &Value) {
        self.editor.get_or_init(|| Editor::new(initialize));
    }

    pub fn editor(&self) -> &Editor {
        static UNKNOWN: LazyLock<Editor> = LazyLock::new(Editor::default);
        self.editor.get().unwrap_or(&UNKNOWN)
    }

    pub fn language(&self) -> Language {
        self.state()
            .options
            .language()
            .unwrap_or(self.editor().language)
    }

    pub fn log(&self, message: &Message) {
        let message = message.get(self.language()).to_owned();
        self.output.notify::<LogMessage>(LogMessageParams {
            typ: MessageType::WARNING,
            message,
        });
    }

    fn show(&self, message: &Message, language: Language) {
        let message = notice::popup(message, language);
        self.output.notify::<ShowMessage>(ShowMessageParams {
            typ: MessageType::ERROR,
            message,
        });
    }

    pub fn report_panic(&self, panic: &(dyn Any + Send)) -> Error {
        let (message, language) = (notice::panic(panic), self.language());
        // The same fault will come again with each keystroke.
        if self.state().last_panic.replace(message.clone()).as_ref() != Some(&message) {
            self.show(&message, language);
        }
        Error {
            message: notice::popup(&message, language).into(),
            ..Error::internal_error()
        }
    }

    pub fn revision(&self, uri: &Url) -> Option<Arc<Revision>> {
        self.state().files.get(&uri.into()).cloned()
    }

    pub fn revisions(&self) -> Vec<Arc<Revision>> {
        self.state().files.values().cloned().collect()
    }

    /// Runs `send` unless an edit has come, and keeps edits out meanwhile.
    pub fn if_current(&self, revision: &Revision, send: impl FnOnce()) {
        let _edits = self.state();
        if revision.require_current().is_ok() {
            send();
        }
    }

    /// Runs `work` on a blocking thread. A panic becomes an error and a message.
    pub async fn run<T: Send + 'static>(
        self: &Arc<Self>,
        work: impl FnOnce(&Self) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let session = self.clone();
        match tokio::task::spawn_blocking(move || work(&session)).await {
            Ok(result) => result,
            Err(failure) => Err(match failure.try_into_panic() {
                Ok(panic) => self.report_panic(&*panic),
                Err(_) => Error::request_cancelled(),
            }),
        }
    }

    /// Answers a request from the file as it is now; with nothing if it is not open.
    pub async fn answer<T: Send + 'static>(
        self: &Arc<Self>,
        uri: &Url,
        work: impl FnOnce(&Revision, &Editor) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        match self.revision(uri) {
            Some(revision) => {
                self.run(move |session| work(&revision, session.editor()))
                    .await
            }
            None => Ok(None),
        }
    }

    /// [`Session::answer`] for a request about one position.
    pub async fn answer_at<T: Send + 'static>(
        self: &Arc<Self>,
        place: TextDocumentPositionParams,
        work: impl FnOnce(&Revision, &Editor, Position) -> Result<Option<T>> + Send + 'static,
    ) -> Result<Option<T>> {
        let work = move |file: &Revision, editor: &Editor| work(file, editor, place.position);
        self.answer(&place.text_document.uri, work).await
    }

    pub fn setup_for(&self, uri: &Url) -> Setup {
        let options = self.state().options.clone();
        Setup::new(uri::path(uri).as_deref(), &options, self.editor())
    }

    pub fn open(self: &Arc<Self>, item: TextDocumentItem) {
        let setup = Arc::new(self.setup_for(&item.uri));
        // What was found on disk does not hold for the buffer, and a pull would not replace it.
        if let Some(uri) = self.state().checked_on_disk.remove(&(&item.uri).into()) {
            self.clear(uri);
        }
        let revision = Revision::first(item, setup, self.editor());
        self.install(&mut self.state(), revision);
    }

    pub fn change(self: &Arc<Self>, params: &DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = &params.text_document;
        let Some(old) = self.revision(uri) else {
            return self.log(&notice::not_open(uri));
        };
        let (next, fits) = old.edited(*version, &params.content_changes);
        if !fits {
            self.log(&notice::edit_out_of_range(uri));
        }
        self.install(&mut self.state(), next);
    }

    pub fn close(&self, uri: &Url) {
        let mut state = self.state();
        if let Some(old) = state.files.remove(&uri.into()) {
            old.progress.cancel();
            self.clear(old.uri.clone());
        }
    }

    pub fn shut_down(&self) {
        for revision in std::mem::take(&mut self.state().files).values() {
            revision.progress.cancel();
        }
    }

    /// Shows the findings of a file on disk, unless it is open and has its own.
    pub fn publish_for_disk(&self, uri: Url, diagnostics: Vec<Diagnostic>) {
        let (mut state, key) = (self.state(), FileKey::from(&uri));
        if !state.files.contains_key(&key) {
            state.checked_on_disk.insert(key, uri.clone());
            self.output
                .notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(
                    uri,
                    diagnostics,
                    None,
                ));
        }
    }

    fn clear(&self, uri: Url) {
        self.output
            .notify::<PublishDiagnostics>(PublishDiagnosticsParams::new(uri, Vec::new(), None));
    }

    fn install(self: &Arc<Self>, state: &mut State, revision: Revision) {
        if let Some(fault) = &revision.setup.fault
            && state
                .files
                .values()
                .all(|file| file.setup.fault.as_ref() != Some(fault))
        {
            self.show(fault, revision.setup.language);
        }
        let revision = Arc::new(revision);
        if let Some(old) = state.files.insert((&revision.uri).into(), revision.clone()) {
            old.progress.cancel();
        }
        tokio::spawn(diagnostics::check(self.clone(), revision));
    }

    /// Takes the editor's settings under [`SECTION`].
    pub fn configure(self: &Arc<Self>, section: &Value) {
        if !section.is_object() {
            return;
        }
        let options = Options::read(section).unwrap_or_else(|fault| {
            self.show(&fault, self.language());
            Options::default()
        });
        self.state().options = Arc::new(options);
        self.apply(self.changed_setups());
    }

    pub fn ask_for_settings(self: &Arc<Self>) {
        if self.editor().answers_configuration {
            let session = self.clone();
            tokio::spawn(async move {
                let item = ConfigurationItem {
                    scope_uri: None,
                    section: Some(SECTION.to_owned()),
                };
                if let Ok([section]) = session.client.configuration(vec![item]).await.as_deref() {
                    session.configure(section);
                }
            });
        }
    }

    pub async fn watch_configuration(self: Arc<Self>) {
        loop {
            tokio::time::sleep(CONFIGURATION_POLL).await;
            self.reload().await;
        }
    }

    /// Reads the configuration files again.
    pub async fn reload(self: &Arc<Self>) {
        let options = self.state().options.clone();
        let changed = self.run(|session| Ok(session.changed_setups())).await;
        if Arc::ptr_eq(&options, &self.state().options) {
            self.apply(changed.unwrap_or_default());
        }
    }

    fn changed_setups(&self) -> Vec<(Url, Setup)> {
        let changed = |revision: Arc<Revision>| {
            let setup = self.setup_for(&revision.uri);
            (setup != *revision.setup).then(|| (revision.uri.clone(), setup))
        };
        self.revisions().into_iter().filter_map(changed).collect()
    }

    fn apply(self: &Arc<Self>, setups: Vec<(Url, Setup)>) {
        if setups.is_empty() {
            return;
        }
        let mut state = self.state();
        for (uri, setup) in setups {
            if let Some(next) = state
                .files
                .get(&(&uri).into())
                .map(|old| old.with_setup(Arc::new(setup)))
            {
                self.install(&mut state, next);
            }
        }
        if self.editor().pulls_diagnostics {
            let client = self.client.clone();
            tokio::spawn(async move { client.workspace_diagnostic_refresh().await });
        }
        if self.editor().refreshes_hints {
            let client = self.client.clone();
            tokio::spawn(async move { client.inlay_hint_refresh().await });
        }
    }
}

#[cfg(test)]
mod tests {
    use tower_lsp::LspService;

    use super::*;
    use crate::lsp::server::Server;

    #[tokio::test]
    async fn a_panic_fails_its_request_is_shown_and_spoils_nothing() {
        let (output, sent) = Output::queue();
        let (service, _socket) = LspService::new(|client| Server {
            session: Session::new(client, output),
        });
        let session = &service.inner().session;
        let failed = session.run::<()>(|session| {
            let _locked = session.state();
            panic!("index out of range")
        });
        assert!(
            failed
                .await
                .unwrap_err()
                .message
                .contains("index out of range")
        );
        let shown = sent.try_recv().unwrap().unwrap();
        assert!(shown.contains("window/showMessage") && shown.contains("index out of range"));
        assert_eq!(
            session.run(|session| Ok(session.revisions().len())).await,
            Ok(0)
        );
    }
}
