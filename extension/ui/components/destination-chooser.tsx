import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { bridgeClient } from '../../platform/bridge-client.ts';
import { t } from '../../platform/i18n.ts';
import { CONFLUENCE, chosenAddress, chosenKind } from '../../platform/places.ts';
import { AddressFields } from './address-fields.tsx';
import { Choice } from './fields.tsx';
import { PageChooser, type PageChooserProps } from './page-chooser.tsx';

/** Offers each kind of destination that the bridge has, and keeps the choice as the default. */
export function DestinationChooser(props: PageChooserProps): JSX.Element {
  const { preferences, change } = props;
  const { bridge, readyKinds, addresses } = preferences;
  const kind = readyKinds.find(({ name }) => name === chosenKind(preferences));

  useEffect(() => {
    if (!bridge) return;
    // While the bridge is away the last answer holds, so that a push can be made and kept.
    bridgeClient(bridge)
      .readyKinds()
      .then(
        (kinds) => change({ readyKinds: kinds }),
        () => {},
      );
  }, [bridge?.url, bridge?.key]);

  return (
    <>
      {kind && readyKinds.length > 1 && (
        <Choice<string>
          label={t('sendTo')}
          value={kind.name}
          choices={Object.fromEntries(readyKinds.map(({ name, label }) => [name, label]))}
          onChange={(destinationKind) => change({ destinationKind })}
        />
      )}
      {bridge && kind && kind.name !== CONFLUENCE ? (
        <AddressFields
          key={kind.name}
          bridge={bridge}
          kind={kind}
          to={chosenAddress(preferences)}
          onChange={(to) => change({ addresses: { ...addresses, [kind.name]: to } })}
        />
      ) : (
        <PageChooser {...props} />
      )}
    </>
  );
}
