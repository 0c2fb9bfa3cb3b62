=begin COMMENT
=end
module def_Shop
  class def_Cart < Base
    in_def_Cart = %w[STRING [STRING] it's] + [CODE / 2, CODE % 3, ?", $']
    def self.def_build(a)
      text = <<~ONE + <<-'TWO' # COMMENT
STRING #{CODE} it's
      ONE
STRING #{STRING}
TWO
      a.each do |x|
        in_def_build if x =~ /STRING"/
      end
    rescue Error
      in_def_build "STRING #{CODE("STRING")}"
    end

  private

    def def_one; in_def_one; end
    in_def_Cart
  end
end
in_nothing
__END__
COMMENT it's
