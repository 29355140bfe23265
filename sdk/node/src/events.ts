/** Leaves room for the catalogue of the largest policy. */
const maxEventLength = 64 << 20;

export interface FeedEvent {
  name: string;
  data: string;
}

/** Splits a stream into server-sent events, and drops one that was cut short. */
export async function* eventsOf(stream: AsyncIterable<string>): AsyncGenerator<FeedEvent> {
  let name = '';
  let data = '';
  for await (const line of linesOf(stream)) {
    if (line === '') {
      if (data !== '') yield { name, data };
      name = '';
      data = '';
    } else if (line.startsWith('event:')) {
      name = line.slice('event:'.length).trim();
    } else if (line.startsWith('data:')) {
      data = bounded(`${data}${line.slice('data:'.length)}\n`);
    }
  }
}

async function* linesOf(stream: AsyncIterable<string>): AsyncGenerator<string> {
  let unfinished = '';
  for await (const piece of stream) {
    // Only the new piece is searched, so a long line costs no more than its length.
    const [first = '', ...others] = piece.split('\n');
    unfinished = bounded(unfinished + first);
    for (const next of others) {
      yield unfinished.endsWith('\r') ? unfinished.slice(0, -1) : unfinished;
      unfinished = next;
    }
  }
}

function bounded(text: string): string {
  if (text.length > maxEventLength) throw new RangeError('an event of the feed is larger than 64 MiB');
  return text;
}
