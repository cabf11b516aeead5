// The socket to the server: notices silence, and reconnects for as long as the page is open.

const SILENCE_MS = 3000;
const RETRY_MS = 1000;
const CONNECT_MS = 5000;

/**
 * @param {(update: Update) => void} onUpdate must answer with a request, or no more will come
 * @param {() => void} onLoss
 * @returns {(request: object) => void}
 */
export function connect(onUpdate, onLoss) {
  /** @type {WebSocket | undefined} */
  let socket;
  // The wall clock, since the page's own stands still while the computer sleeps.
  let deadlineMs = 0;

  function open() {
    const address = new URL("live", document.baseURI);
    address.protocol = address.protocol.replace("http", "ws");
    socket = new WebSocket(address);
    deadlineMs = Date.now() + CONNECT_MS;
    socket.onopen = () => send({});
    socket.onclose = lose;
    socket.onmessage = (message) => {
      // An update that has waited this long would show old values as new.
      if (isOverdue()) return lose();
      deadlineMs = Date.now() + SILENCE_MS;
      onUpdate(JSON.parse(message.data));
    };
  }

  function isOverdue() {
    const leftMs = deadlineMs - Date.now();
    return leftMs < 0 || leftMs > CONNECT_MS; // The latter: the clock was set back.
  }

  function lose() {
    if (!socket) return;
    socket.onopen = socket.onclose = socket.onmessage = null;
    socket.close();
    socket = undefined;
    setTimeout(open, RETRY_MS);
    onLoss();
  }

  /** @param {object} request */
  function send(request) {
    if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(request));
  }

  const check = () => isOverdue() && lose();
  setInterval(check, 250);
  document.addEventListener("visibilitychange", check);
  open();
  return send;
}
