/* COMMENT /* COMMENT */ COMMENT */
data class def_User(val name: String)
interface def_Source {
    fun def_read(): String?
    val in_def_Source: Int
}
class def_Repo(private val db: Db) : Source {
    init { in_init() }
    @Throws(E::class)
    override fun <T> List<T>.def_pick(n: Int): T? {
        val s = "STRING $CODE ${CODE + "STRING"}" + """STRING\""" + CODE
        items.forEach { in_def_pick(it) }
        val def_double = { x: Int -> in_def_double }
    }
    fun def_short() =
        in_def_short
            .more()
    companion object { val in_def_Repo = 1 }
}
val top = in_nothing
