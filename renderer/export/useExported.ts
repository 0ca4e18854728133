import { NButton, useMessage } from 'naive-ui';
import { h, type VNode } from 'vue';
import { useAttempt } from '../shell/useAttempt.ts';
import { api } from '../state/api.ts';

/** Tells the user what an export wrote, and offers to open it. */
export function useExported(): (what: string, folder: string, hasPdf: boolean) => void {
  const [message, attempt] = [useMessage(), useAttempt()];
  return (what, folder, hasPdf) => {
    const button = (label: string, report: boolean): VNode =>
      h(
        NButton,
        { size: 'small', onClick: () => void attempt(() => api.openExport({ folder, report })) },
        () => label,
      );
    const content = (): VNode =>
      h('div', { class: 'row' }, [
        h('span', { style: 'overflow-wrap: anywhere' }, `Wrote ${what} to ${folder}`),
        hasPdf && button('Open the PDF', true),
        button('Open the folder', false),
      ]);
    message.success(content, { duration: 20_000 });
  };
}
