// Each list counts up from its hundred.
const PHRASES: Record<number, string> = {
  2: 'OK,Created,Accepted,Non-Authoritative Information,No Content,Reset Content,Partial Content',
  3: 'Multiple Choices,Moved Permanently,Found,See Other,Not Modified,,,Temporary Redirect,Permanent Redirect',
  4: 'Bad Request,Unauthorized,Payment Required,Forbidden,Not Found,Method Not Allowed,Not Acceptable,Proxy Authentication Required,Request Timeout,Conflict,Gone,Length Required,Precondition Failed,Payload Too Large,URI Too Long,Unsupported Media Type,Range Not Satisfiable,Expectation Failed,,,,,Unprocessable Entity,Locked,,,,,Precondition Required,Too Many Requests',
  5: 'Internal Server Error,Not Implemented,Bad Gateway,Service Unavailable,Gateway Timeout,HTTP Version Not Supported',
};

export function statusText(status: number): string {
  return PHRASES[Math.floor(status / 100)]?.split(',')[status % 100] ?? '';
}
