//! Routes each method. A handler takes what it needs from the session before its first wait.

use std::sync::Arc;

use serde_json::Value;
use tower_lsp::LanguageServer;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::notification::{DidChangeConfiguration, Notification};
use tower_lsp::lsp_types::*;

use super::session::Session;
use super::setup::SECTION;
use super::{actions, answers, commands, completion, diagnostics};

pub struct Server {
    pub session: Arc<Session>,
}

#[tower_lsp::async_trait]
impl LanguageServer for Server {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        if let Some(options) = &params.initialization_options {
            self.session
                .configure(options.get(SECTION).unwrap_or(options));
        }
        Ok(InitializeResult {
            capabilities: self.session.editor().offer(),
            server_info: Some(ServerInfo {
                name: "jlandxml".to_owned(),
                version: Some(env!("CARGO_PKG_VERSION").to_owned()),
            }),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        self.session.ask_for_settings();
        tokio::spawn(self.session.clone().watch_configuration());
        if self.session.editor().registers_configuration {
            let method = DidChangeConfiguration::METHOD.to_owned();
            let registration = Registration {
                id: method.clone(),
                method,
                register_options: None,
            };
            let client = self.session.client.clone();
            tokio::spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    async fn shutdown(&self) -> Result<()> {
        self.session.shut_down();
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        self.session.open(params.text_document);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        self.session.change(&params);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.session.close(&params.text_document.uri);
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.get(SECTION) {
            Some(section) => self.session.configure(section),
            None => self.session.ask_for_settings(),
        }
    }

    async fn did_change_watched_files(&self, _: DidChangeWatchedFilesParams) {
        self.session.reload().await;
    }

    async fn diagnostic(
        &self,
        params: DocumentDiagnosticParams,
    ) -> Result<DocumentDiagnosticReportResult> {
        Ok(diagnostics::pull(&self.session, params).await?.into())
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let place = params.text_document_position_params;
        self.session.answer_at(place, answers::hover).await
    }

    async fn completion(&self, params: CompletionParams) -> Result<Option<CompletionResponse>> {
        let place = params.text_document_position;
        let trigger = params.context.and_then(|context| context.trigger_character);
        self.session
            .answer_at(place, move |file, editor, position| {
                completion::answer(file, editor, position, trigger.as_deref())
            })
            .await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let place = params.text_document_position_params;
        self.session
            .answer_at(place, |file, _, position| {
                answers::definition(file, position)
            })
            .await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        let place = params.text_document_position;
        let with_definition = params.context.include_declaration;
        self.session
            .answer_at(place, move |file, _, position| {
                answers::references(file, position, with_definition)
            })
            .await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let place = params.text_document_position_params;
        self.session
            .answer_at(place, |file, _, position| {
                answers::highlights(file, position)
            })
            .await
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.session
            .answer_at(params, |file, _, position| {
                answers::prepare_rename(file, position)
            })
            .await
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        let place = params.text_document_position;
        self.session
            .answer_at(place, move |file, editor, position| {
                answers::rename(file, editor, position, &params.new_name)
            })
            .await
    }

    async fn linked_editing_range(
        &self,
        params: LinkedEditingRangeParams,
    ) -> Result<Option<LinkedEditingRanges>> {
        let place = params.text_document_position_params;
        self.session
            .answer_at(place, |file, _, position| {
                answers::linked_editing(file, position)
            })
            .await
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.session
            .answer(&params.text_document.uri, move |file, _| {
                answers::inlay_hints(file, params.range)
            })
            .await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.session
            .answer(&params.text_document.uri, answers::outline)
            .await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        let files = self.session.revisions();
        self.session
            .run(move |_| {
                Ok(Some(
                    files
                        .iter()
                        .flat_map(|file| answers::search(file, &params.query))
                        .collect(),
                ))
            })
            .await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.session
            .answer(&params.text_document.uri, answers::folding)
            .await
    }

    async fn selection_range(
        &self,
        params: SelectionRangeParams,
    ) -> Result<Option<Vec<SelectionRange>>> {
        self.session
            .answer(&params.text_document.uri, move |file, _| {
                answers::selections(file, &params.positions)
            })
            .await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.session
            .answer(&params.text_document.uri, |file, _| {
                answers::formatting(file)
            })
            .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let uri = params.text_document.uri.clone();
        self.session
            .answer(&uri, move |file, editor| {
                actions::offer(file, editor, &params)
            })
            .await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        let Some(data) = action.data.clone() else {
            return Ok(action);
        };
        let deferred: actions::Deferred = serde_json::from_value(data)
            .map_err(|error| Error::invalid_params(error.to_string()))?;
        let file = self
            .session
            .revision(&deferred.uri)
            .ok_or_else(Error::content_modified)?;
        self.session
            .run(move |session| actions::resolve(&file, session.editor(), action, &deferred))
            .await
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        commands::execute(&self.session, params).await.map(Some)
    }
}
