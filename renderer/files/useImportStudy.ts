import { useMessage } from 'naive-ui';
import { api } from '../state/api.ts';
import { useStudy } from '../state/study.ts';

/** Imports a study file with its scan, and opens it. */
export function useImportStudy(): (path: string) => Promise<void> {
  const [message, study] = [useMessage(), useStudy()];
  return async (path) => {
    const { id, warnings } = await api.importStudy({ path });
    for (const warning of warnings) message.warning(warning, { duration: 0 });
    await study.openImported(id);
  };
}
