import type { ErrorCode } from '../../shared/errors.ts';
import type {
  DestinationKind,
  PageSummary,
  Placement,
  PublishResult,
} from '../../shared/publishing.ts';
import type { Caller } from '../access/spaces.ts';
import type { Arrival } from '../library/arrivals.ts';

export interface DeliveryOptions extends Placement, Caller {
  /** Even over somebody's unpublished changes. */
  saveAnyway?: boolean;
  /** Even over the draft with this digest, which the user has been told of. */
  overruledDraft?: string;
  /** The titles of pictures that belong with these, but could not be had. */
  missing?: string[];
}

/** One attempt at a publish. */
export interface Parcel {
  to: string;
  pictures: Arrival[];
  options: DeliveryOptions;
  /** The same in every attempt. A dry run has none, and must change nothing. */
  publishId?: string;
  /** Keeps with the publish what was learnt on the way, even if the attempt then fails. */
  note(facts: { space?: string; draft_sha256?: string }): Promise<void>;
}

/** For a destination that appends a message, where others replace a file. */
export interface Gathering {
  /** Links with the same key and schedule are refreshed together, and sent as one. */
  keyOf(to: string): string;
  /** One address that asks for all that these do. */
  join(addresses: string[]): string;
  /** Whether it is to be sent even when nothing has changed. */
  repeats(to: string): boolean;
}

/** A kind of place that pictures go to. The queue, retries and links know no more of it than this. */
export interface Destination extends Pick<DestinationKind, 'name' | 'label' | 'example'> {
  claims(to: string): boolean;
  /** Only then can a key that is limited to spaces reach it. */
  hasSpaces?: boolean;
  /** The fields of a request that do nothing here. */
  ignoredFields: string[];
  /** Failures that are worth another attempt. The first one says that it does not answer. */
  transient: [ErrorCode, ...ErrorCode[]];
  gathering?: Gathering;
  status(): Promise<Pick<DestinationKind, 'isReady' | 'detail'>>;
  /** Throws for an address that can never work, without asking anybody. */
  check(to: string): void;
  /** Throws while the destination is not set up, if that can change as the bridge runs. */
  assertSetUp?(): Promise<void>;
  /** Asks the place itself, and changes nothing. */
  lookUp(to: string, spaces: string[]): Promise<PageSummary & { space?: string }>;
  /** Must be safe to repeat after any failure, and never put an older picture over a newer. */
  deliver(parcel: Parcel): Promise<PublishResult>;
  /** How long it has asked every publish to stay away. */
  pauseMs?(): number;
}
