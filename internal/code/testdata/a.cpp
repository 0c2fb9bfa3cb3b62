namespace outer {
template <class T, class U = int>
class EXPORTED def_Box final : public Base<T> {
 public:
  explicit def_Make(int a) : first{a}, second(a) { in_def_Make; }
  int def_get() const noexcept override { return in_def_get; }
  void declared() const;
  int in_def_Box;
};
using def_Alias = Box<int>;
auto Box::def_late(int a) -> std::vector<int> {
  auto def_helper = [&](int b) { return in_def_helper; };
  std::sort(a, b, [](int x) { return in_def_late; });
  struct def_Local { void def_run() { in_def_run; } int in_def_late; };
  auto s = R"x(STRING )" STRING)x"; CODE;
}
bool operator==(const A& a, const A& b) { return in_operator; }
enum class def_Colour : int { in_def_Colour };
}
