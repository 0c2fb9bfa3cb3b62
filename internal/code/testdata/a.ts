import type Used from "STRING"
interface def_Props<T> extends Base {
  onChange: (value: T) => void
  in_def_Props?: string
}
type def_Handler = (event: Event) => void
export function def_parse<T extends { a: 1 }>(text: string): { value: T } | null {
  const cast = <T>CODE
  return in_def_parse
}
const def_typed: Handler<A, B> = (event): Map<A, B> => {
  in_def_typed()
}
@Component({ a: 1 })
export abstract class def_Widget<T> implements A, B {
  @Input()
  private async def_load(id: number): Promise<T[]> {
    const a = ok ? f(a) : { b: in_def_load }
  }
}
enum def_Kind { in_def_Kind }
