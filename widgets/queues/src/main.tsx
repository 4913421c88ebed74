import { render } from 'preact';
import { type HomeyView, whenHomeyIsReady } from '../../../settings/src/homey';
import { Widget } from './widget';

interface HomeyWidget extends HomeyView {
  getSettings(): { queue?: { queue?: string } | null };
  setHeight(height: number): unknown;
  hapticFeedback(): void;
}

whenHomeyIsReady<HomeyWidget>((homey, root) => {
  render(<Widget queue={homey.getSettings().queue?.queue ?? ''} onPress={() => homey.hapticFeedback()} />, root);
  homey.ready({ height: root.offsetHeight });
  new ResizeObserver(() => homey.setHeight(root.offsetHeight)).observe(root);
});
