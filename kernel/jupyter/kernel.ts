// Routes requests to their handlers. Shell requests take turns; control requests never wait for them.
import { messageOf } from '../errors';
import { packageVersion } from '../package-info';
import type { RemoteSession } from '../thread/remote-session';
import { queuedBehind, type Arrival } from './abort-window';
import { log, type Channels, type RequestChannel } from './channels';
import { complete, inspect, isComplete } from './editing';
import { Execution } from './execution';
import { queryHistory } from './history';
import { CommOpen, HistoryRequest, parseOrExplain, ShutdownRequest } from './schemas';
import { PROTOCOL_VERSION, type Message } from './wire';

const EXIT_GRACE_MS = 2000;

type Request = Message & Arrival;
/** Returns the reply's content, or nothing for a message that has no reply. */
type Handler = (request: Request) => object | void | Promise<object>;

function kernelInfo(): object {
  return {
    status: 'ok',
    protocol_version: PROTOCOL_VERSION,
    implementation: 'objc-kernel',
    implementation_version: packageVersion(),
    language_info: {
      name: 'objective-c',
      version: '2.0',
      mimetype: 'text/x-objectivec',
      file_extension: '.m',
      pygments_lexer: 'objective-c',
      codemirror_mode: 'text/x-objectivec',
    },
    banner: `Objective-C (objc-kernel ${packageVersion()}). %help lists the magics.`,
    debugger: false,
    help_links: [],
  };
}

export class Kernel {
  private readonly execution: Execution;
  private isAborted: (request: Arrival) => boolean = () => false;
  private shutdownRequested = false;

  private readonly handlers = new Map<string, Handler>([
    ['kernel_info_request', kernelInfo],
    ['execute_request', (request) => this.execute(request)],
    ['complete_request', ({ content }) => complete(this.session, content)],
    ['inspect_request', ({ content }) => inspect(this.session, content)],
    ['is_complete_request', ({ content }) => isComplete(this.session, content)],
    ['history_request', (request) => this.history(request)],
    ['comm_info_request', () => ({ status: 'ok', comms: {} })],
    ['comm_open', (request) => this.refuseComm(request)],
    ['interrupt_request', () => this.interrupt()],
    ['shutdown_request', (request) => this.shutdown(request)],
  ]);

  constructor(
    private readonly channels: Channels,
    private readonly session: RemoteSession,
  ) {
    this.execution = new Execution(channels, session);
  }

  /** Resolves when the kernel has stopped. */
  async serve(): Promise<void> {
    const { channels } = this;
    const subscribed = channels.firstSubscriber().then(() => {
      channels.publish('status', null, { execution_state: 'starting' });
    });
    const listenInTurn = (channel: RequestChannel): Promise<void> => {
      let turn = subscribed;
      return channels.listen(channel, (message) => {
        const request = { ...message, receivedAt: performance.now() };
        turn = turn.then(() => this.handle(channel, request));
      });
    };
    await Promise.all([
      channels.echoHeartbeats(),
      listenInTurn('shell'),
      listenInTurn('control'),
      channels.listen('stdin', (message) => this.execution.receiveInput(message)),
    ]);
  }

  /** The process then ends by itself, which lets ZeroMQ deliver the last replies. */
  stop(): void {
    this.channels.close();
    this.session.close();
    // A worker that is stuck in a system call would hold up even process.exit.
    setTimeout(() => process.kill(process.pid, 'SIGKILL'), EXIT_GRACE_MS).unref();
  }

  private async handle(channel: RequestChannel, request: Request): Promise<void> {
    const { header } = request;
    const handler = this.handlers.get(header.msg_type);
    this.channels.publish('status', header, { execution_state: 'busy' });
    try {
      if (!handler) log(`Ignored a message of the unknown type ${JSON.stringify(header.msg_type)}`);
      const content = await handler?.(request);
      if (content) this.channels.reply(channel, request, content);
    } catch (error) {
      this.refuse(channel, request, messageOf(error));
    }
    this.channels.publish('status', header, { execution_state: 'idle' });
    if (this.shutdownRequested) this.stop();
  }

  private refuse(channel: RequestChannel, request: Request, evalue: string): void {
    const type = request.header.msg_type;
    log(`Refused ${type}: ${evalue}`);
    if (!type.endsWith('_request')) return;
    const count = type === 'execute_request' && { execution_count: this.execution.count };
    this.channels.reply(channel, request, {
      status: 'error',
      ename: 'BadRequest',
      evalue,
      traceback: [evalue],
      ...count,
    });
  }

  private async execute(request: Request): Promise<object> {
    if (this.isAborted(request)) return { status: 'aborted', execution_count: this.execution.count };
    const { content, abortsQueue } = await this.execution.execute(request);
    if (abortsQueue) this.isAborted = queuedBehind(request, performance.now());
    return content;
  }

  private history({ content }: Request): object {
    return { status: 'ok', history: queryHistory(this.execution.history, parseOrExplain(HistoryRequest, content)) };
  }

  /** The kernel has no comm targets, and the protocol asks it to close a comm for an unknown one. */
  private refuseComm({ header, content }: Request): void {
    this.channels.publish('comm_close', header, { comm_id: parseOrExplain(CommOpen, content).comm_id, data: {} });
  }

  private interrupt(): object {
    this.session.interrupt();
    return { status: 'ok' };
  }

  /** For a restart too the process ends: Jupyter starts the new one. */
  private shutdown({ header, content }: Request): object {
    const reply = { status: 'ok', ...parseOrExplain(ShutdownRequest, content) };
    this.channels.publish('shutdown_reply', header, reply);
    this.shutdownRequested = true;
    return reply;
  }
}
