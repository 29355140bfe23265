import type { paths } from './schema';

// These types read a route's parameters, body and answer from the generated schema.

export type Method = 'get' | 'post' | 'put' | 'patch' | 'delete';

export type PathFor<M extends Method> = {
  [P in keyof paths]: paths[P][M] extends { responses: unknown } ? P : never;
}[keyof paths];

type PathOf<Operation> = Operation extends { parameters: { path: infer Values } } ? { path: Values } : unknown;

type QueryOf<Operation> = Operation extends { parameters: { query?: infer Values } } ? { query?: Values } : unknown;

type FileOf<Content> = Content extends { 'text/csv': unknown } ? Blob : never;

type BodyOf<Operation> = Operation extends { requestBody: { content: infer Content } }
  ? Content extends { 'application/json': infer Json }
    ? { body: Json | FileOf<Content> }
    : never
  : Operation extends { requestBody?: { content: { 'application/json': infer Json } } }
    ? { body?: Json }
    : unknown;

type Options<Operation> = PathOf<Operation> & QueryOf<Operation> & BodyOf<Operation> & { signal?: AbortSignal };

export type Arguments<P extends keyof paths, M extends Method> =
  object extends Options<paths[P][M]> ? [options?: Options<paths[P][M]>] : [options: Options<paths[P][M]>];

type JsonOf<Response> = Response extends { content: { 'application/json': infer Json } } ? Json : undefined;

export type Answer<P extends keyof paths, M extends Method> = paths[P][M] extends { responses: infer Responses }
  ? JsonOf<Responses[Exclude<keyof Responses, 'default'>]>
  : never;
