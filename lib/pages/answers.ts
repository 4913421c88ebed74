export { showDiagnostics } from './diagnostics';
export { deliverMessage, finishMessage, moveMessages, placeAgain, skipMessage } from './remedies';
export { showHistory, showOverview, showQueuePage, showWholeMessage, showWidget } from './reports';
export { widgetChoices } from './widget-choices';
