import { Failure } from '../../shared/errors.ts';
import type { Values } from '../store/values.ts';

const STORED = 'origins';

/** The sites that the bridge may open or fetch from. */
export interface Origins {
  /** Set by the environment, which the web page cannot overrule. */
  isFixed: boolean;
  list(): Promise<string[]>;
  set(origins: string[]): Promise<void>;
  /** The list, if the address is on one of them. */
  around(address: string): Promise<string[]>;
}

export const isAllowed = (address: string, origins: string[]): boolean =>
  URL.canParse(address) && origins.includes(new URL(address).origin);

export function createOrigins(fixed: string[], values: Values): Origins {
  const isFixed = fixed.length > 0;
  const list: Origins['list'] = async () =>
    isFixed ? fixed : ((await values.read<string[]>(STORED)) ?? []);

  return {
    isFixed,
    list,

    async set(origins) {
      if (isFixed)
        throw new Failure(
          'FORBIDDEN',
          'The origins are set by CHARTFERRY_REFRESH_ORIGINS in the environment. Change them there.',
        );
      await values.write(STORED, [...new Set(origins)]);
    },

    async around(address) {
      const origins = await list();
      if (isAllowed(address, origins)) return origins;
      const where = isFixed ? '' : "the allowed sites under the bridge's Settings, Sources, or to ";
      throw new Failure(
        'FORBIDDEN',
        `The bridge may not open ${new URL(address).origin}. An admin can add it to ${where}CHARTFERRY_REFRESH_ORIGINS.`,
      );
    },
  };
}
