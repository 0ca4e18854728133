import { useDialog, useMessage } from 'naive-ui';
import { h } from 'vue';
import { InputError } from '../../main/study/errors.ts';
import { api } from '../state/api.ts';
import { useStudy } from '../state/study.ts';
import ImportForm from './ImportForm.vue';
import { bytesOf, LARGE_BYTES, type ImportRequest, type Question } from './importing.ts';

/** What the user must be asked before the scan at a path can be imported, if anything. */
async function questionAbout(path: string): Promise<Question | undefined> {
  try {
    const { dims, type, warnings } = await api.fileHeader({ path });
    // The reader took the likeliest of several, but here the user can be asked.
    if (warnings.some((warning) => warning.includes('scan.series')))
      return { series: await api.listSeries({ path }) };
    return bytesOf(dims, type) > LARGE_BYTES ? {} : undefined;
  } catch (error) {
    const key = error instanceof InputError ? error.key : undefined;
    if (key === 'scan.series') return { series: await api.listSeries({ path }) };
    if (key === 'scan.raw') return { layouts: await api.rawLayouts({ path }) };
    throw error;
  }
}

/** Imports a scan and opens a new study of it. */
export function useImportScan(): (path: string) => Promise<void> {
  const [dialog, message, study] = [useDialog(), useMessage(), useStudy()];

  function ask(path: string, question: Question): Promise<ImportRequest | undefined> {
    return new Promise((resolve) => {
      const onAnswer = (request?: ImportRequest): void => {
        resolve(request);
        form.destroy();
      };
      const form = dialog.create({
        title: `Import ${path.split(/[\\/]/).at(-1) ?? path}`,
        showIcon: false,
        maskClosable: false,
        autoFocus: false,
        style: 'width: 880px; overflow-wrap: anywhere',
        content: () => h(ImportForm, { path, ...question, onAnswer }),
        onAfterLeave: () => resolve(undefined),
      });
    });
  }

  return async (path) => {
    const waiting = message.loading('Reading the headers', { duration: 0 });
    const question = await questionAbout(path).finally(() => waiting.destroy());
    const request = question ? await ask(path, question) : { path };
    if (!request) return;
    await study.openImported(await api.importScan(request));
  };
}
