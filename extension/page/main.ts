import { COURIER_EVENTS } from '../../shared/page-world.ts';
import { answer, type Call } from '../../shared/rpc.ts';
import { apiFor } from './page-world.ts';

function serve(courier: Comment): void {
  courier.addEventListener(COURIER_EVENTS.call, async (event) => {
    const { id, call }: { id: number; call: Call } = JSON.parse(courier.data);
    const subject = (event as FocusEvent).relatedTarget as Element;
    const reply = await answer(apiFor(subject), call);
    courier.data = JSON.stringify({ id, reply });
    courier.dispatchEvent(new Event(COURIER_EVENTS.reply));
  });
}

addEventListener(
  COURIER_EVENTS.connect,
  (event) => {
    event.stopImmediatePropagation();
    event.preventDefault();
    serve((event as FocusEvent).relatedTarget as Comment);
  },
  { once: true },
);
